import { capitalise } from '../../support/text';

const words = (text: string): string[] => text.split(/\s+/);

/** Keywords, and names that a CommonJS module cannot declare for itself. */
export const RESERVED_DECLARATIONS: readonly string[] = words(
  `abstract any arguments as asserts async await bigint boolean break case catch class const
  continue debugger declare default delete do else enum eval export extends false finally for from
  function if implements import in infer instanceof interface intrinsic is keyof let module
  namespace never new null number object of package private protected public readonly return
  satisfies static string super switch symbol then this throw true try type typeof undefined unique
  unknown var void while with yield Object exports require globalThis __dirname __filename
  __esModule __proto__`,
);

/** A `then` method would make a client look like a promise. */
export const RESERVED_MEMBERS: readonly string[] = [
  ...Object.getOwnPropertyNames(Object.prototype),
  'then',
  'toJSON',
];

export function toIdentifier(name: string): string {
  const safe = name.replace(/[^\p{ID_Continue}$]|[\u200c\u200d]/gu, '_');
  return /^[\p{ID_Start}_$]/u.test(safe) ? safe : `_${safe}`;
}

export function toPascalCase(name: string): string {
  return (
    name
      .split(/[^\p{ID_Continue}$]+/u)
      .map(capitalise)
      .join('') || '_'
  );
}

/** Hands out unique names in one scope. A name that is taken gains an underscore. */
export class NameTable {
  readonly #taken: Set<string>;
  readonly #byKey = new Map<string, string>();

  constructor(
    reserved: readonly string[],
    private readonly sanitise: (name: string) => string = toIdentifier,
  ) {
    this.#taken = new Set(reserved);
  }

  /** The name for `key`, which is the same each time it is asked for. */
  claim(key: string, preferred: string): string {
    let name = this.#byKey.get(key);
    if (name !== undefined) return name;
    name = this.sanitise(preferred);
    while (this.#taken.has(name)) name += '_';
    this.#taken.add(name);
    this.#byKey.set(key, name);
    return name;
  }

  /** Claims declared names, those usable as they stand first, so that none loses to a respelling. */
  declare(names: readonly string[]): void {
    const usable = names.filter((name) => this.sanitise(name) === name && !this.#taken.has(name));
    for (const name of [...usable, ...names]) this.claim(name, name);
  }

  /** Each key with its name. */
  entries(): [string, string][] {
    return [...this.#byKey];
  }

  has(name: string): boolean {
    return this.#taken.has(name);
  }
}
