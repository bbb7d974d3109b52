import { compareText } from './text';

export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  /** Absent when the problem is not inside a file. */
  position?: Position;
}

export function formatPosition({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

export function startOf(file: string): Position {
  return { file, line: 1, column: 1 };
}

export function formatDiagnostic({ severity, message, position }: Diagnostic): string {
  return `${position ? formatPosition(position) : 'aping-gen'}: ${severity}: ${message}`;
}

/** Bad input or usage. It carries every problem found, warnings included. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
  }

  static of(message: string, position?: Position): InputError {
    return new InputError([{ severity: 'error', message, position }]);
  }
}

function byPosition({ position: left }: Diagnostic, { position: right }: Diagnostic): number {
  if (!left || !right) return Number(Boolean(left)) - Number(Boolean(right));
  return compareText(left.file, right.file) || left.line - right.line || left.column - right.column;
}

/** Collects problems so that one run reports them all. */
export class Diagnostics {
  readonly #found = new Map<string, Diagnostic>();

  error(position: Position | undefined, message: string): void {
    this.#add({ severity: 'error', message, position });
  }

  warn(position: Position | undefined, message: string): void {
    this.#add({ severity: 'warning', message, position });
  }

  get all(): Diagnostic[] {
    return [...this.#found.values()].sort(byPosition);
  }

  throwIfErrors(): void {
    const { all } = this;
    if (all.some(({ severity }) => severity === 'error')) throw new InputError(all);
  }

  #add(diagnostic: Diagnostic): void {
    // Two interfaces can include the same file; its problems are told once.
    this.#found.set(formatDiagnostic(diagnostic), diagnostic);
  }
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
}
