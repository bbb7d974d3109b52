import { compareText } from '../../support/text';

export type ImportKind = 'type' | 'value';

export interface ImportView {
  from: string;
  isTypeOnly: boolean;
  specifiers: string[];
}

/** Collects what one module uses, so that it imports exactly that. */
export class Imports {
  readonly #byModule = new Map<string, Map<string, { name: string; kind: ImportKind }>>();

  /** Returns the name to write in the module. */
  add(from: string, name: string, kind: ImportKind, local: string = name): string {
    const used = this.#byModule.get(from) ?? new Map<string, { name: string; kind: ImportKind }>();
    this.#byModule.set(from, used);
    if (used.get(local)?.kind !== 'value') used.set(local, { name, kind });
    return local;
  }

  view(): ImportView[] {
    const sorted = <Value>(map: Map<string, Value>): [string, Value][] =>
      [...map].sort(([left], [right]) => compareText(left.toLowerCase(), right.toLowerCase()));
    return sorted(this.#byModule).map(([from, used]) => {
      const isTypeOnly = [...used.values()].every(({ kind }) => kind === 'type');
      const specifiers = sorted(used).map(([local, { name, kind }]) => {
        const specifier = local === name ? name : `${name} as ${local}`;
        return kind === 'type' && !isTypeOnly ? `type ${specifier}` : specifier;
      });
      return { from, isTypeOnly, specifiers };
    });
  }
}
