import type { Interface, Operation } from '../../model/model';
import { NameTable, RESERVED_DECLARATIONS, RESERVED_MEMBERS, toPascalCase } from './name-table';

/** Every name in one interface's modules. Declared names come first, so they always win. */
export class InterfaceNames {
  readonly client: string;
  readonly #declarations: NameTable;
  readonly #members = new NameTable(RESERVED_MEMBERS);

  /** `reserved` are the names that features export from the same subpath. */
  constructor(api: Interface, reserved: readonly string[]) {
    this.#declarations = new NameTable([...RESERVED_DECLARATIONS, ...reserved]);
    const declared = api.simpleTypes.filter(({ inline }) => !inline);
    this.#declarations.declare(
      [...declared, ...api.dataTypes, ...api.exceptions].map(({ name }) => name),
    );
    this.#members.declare(api.operations.map(({ name }) => name));
    for (const { name } of api.events) this.event(name);
    for (const { name } of api.simpleTypes) this.type(name);
    for (const operation of api.operations) this.request(operation);
    this.client = this.derived(toPascalCase(api.service.name), 'Client');
  }

  /** A declared type or exception, or an inline enum. */
  type(name: string): string {
    return this.#declarations.claim(name, toPascalCase(name));
  }

  event(name: string): string {
    return this.#declarations.claim(`event ${name}`, name);
  }

  request({ name }: Operation): string {
    return this.#declarations.claim(`request ${name}`, `${toPascalCase(name)}Request`);
  }

  /** A name built on another: `XInput`, `XSchema`. */
  derived(identifier: string, suffix: string): string {
    return this.#declarations.claim(`${suffix} of ${identifier}`, identifier + suffix);
  }

  guard(identifier: string): string {
    return this.#declarations.claim(`guard ${identifier}`, `is${toPascalCase(identifier)}`);
  }

  /** A name that the generated code needs for itself, such as one imported from the runtime. */
  internal(name: string): string {
    return this.#declarations.claim(`internal ${name}`, name);
  }

  /** A built-in, spelt so that a declared `Date` or `Record` does not hide it. */
  global(name: string): string {
    return this.#declarations.has(name) ? `globalThis.${name}` : name;
  }

  /** The names handed out so far that users see, by what they stand for. */
  publicNames(): [key: string, name: string][] {
    const declarations = this.#declarations
      .entries()
      .filter(([key]) => !/^(guard|internal) /.test(key));
    return [
      ...declarations,
      ...this.#members.entries().map(([key, name]): [string, string] => [`method ${key}`, name]),
    ];
  }

  method({ name }: Operation): string {
    return this.#members.claim(name, name);
  }

  iterator({ name }: Operation, preferred: string): string {
    return this.#members.claim(`iterator ${name}`, preferred);
  }
}
