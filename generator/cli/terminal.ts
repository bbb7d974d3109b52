import { type Diagnostic, formatDiagnostic } from '../support/diagnostics';

export const EXIT = { fine: 0, findings: 1, badInput: 2, interrupted: 130 } as const;

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36 } as const;
export type Colour = keyof typeof COLOURS;

export function paint(
  colour: Colour,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  return stream.isTTY && stream.hasColors() ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text;
}

export function print(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(`${text}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    const colour = diagnostic.severity === 'error' ? 'red' : 'yellow';
    print(paint(colour, formatDiagnostic(diagnostic), process.stderr), process.stderr);
  }
}

/** Prints a failure without its stack, unless APING_GEN_DEBUG asks for it. */
export function printFailure(error: unknown): void {
  const { diagnostics, message, stack } = Object(error) as Partial<Error> & {
    diagnostics?: Diagnostic[];
  };
  const text = (process.env.APING_GEN_DEBUG ? stack : message) ?? String(error);
  printDiagnostics(diagnostics ?? [{ severity: 'error', message: text }]);
}

/** Resolves on Ctrl+C, or on a request to end. A second one ends the process as usual. */
export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) =>
    process.once('SIGINT', () => resolve()).once('SIGTERM', () => resolve()),
  );
}
