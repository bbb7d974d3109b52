import type { DataType, Direction, Field, Interface, SimpleType, TypeRef } from './model';
import { formOf, namesIn } from './type-ref';

/** Looks up a checked interface's types, and knows which operations send or receive each. */
export class TypeIndex {
  readonly #dataTypes: Map<string, DataType>;
  readonly #simpleTypes: Map<string, SimpleType>;
  readonly #users: Record<Direction, Map<string, Set<string>>> = {
    request: new Map(),
    reply: new Map(),
  };

  constructor(readonly api: Interface) {
    this.#dataTypes = new Map(api.dataTypes.map((type) => [type.name, type]));
    this.#simpleTypes = new Map(api.simpleTypes.map((type) => [type.name, type]));
    const replyTypes = (fields: Field[]): TypeRef[] =>
      fields.map((field) => formOf(field, 'reply').type);

    for (const { name, parameters, response, exceptions } of api.operations) {
      const thrown = api.exceptions.filter((type) =>
        exceptions.some((use) => use.name === type.name),
      );
      const received = [response.type, ...thrown.flatMap(({ fields }) => replyTypes(fields))];
      this.#record(
        'request',
        parameters.flatMap(({ type }) => namesIn(type)),
        name,
      );
      this.#record(
        'reply',
        [...received.flatMap(namesIn), ...thrown.map((type) => type.name)],
        name,
      );
    }
    const pushed = [...api.events, ...api.exceptions].flatMap(({ fields }) => replyTypes(fields));
    this.#record('reply', [
      ...pushed.flatMap(namesIn),
      ...Object.values(api.service.messages ?? {}),
    ]);
    // A type that nothing sends is emitted in reply form, so its parts need that form too.
    const unsent = [...api.dataTypes, ...api.simpleTypes].map(({ name }) => name);
    this.#record(
      'reply',
      unsent.filter((name) => !this.travels(name, 'request')),
    );
  }

  dataType(name: string): DataType | undefined {
    return this.#dataTypes.get(name);
  }

  simpleType(name: string): SimpleType | undefined {
    return this.#simpleTypes.get(name);
  }

  /** Follows aliases at the top of a type, so that a name left there is an enum or a data type. */
  resolve(type: TypeRef): TypeRef {
    const alias = type.kind === 'named' ? this.simpleType(type.name) : undefined;
    return alias && !alias.values ? this.resolve(alias.type) : type;
  }

  travels(name: string, direction: Direction): boolean {
    return this.#users[direction].has(name);
  }

  /** The operations whose requests, or replies, can hold the type at any depth. */
  operationsUsing(name: string, direction: Direction): string[] {
    return [...(this.#users[direction].get(name) ?? [])];
  }

  /** The given names and every type that they lead to. */
  reachableFrom(names: Iterable<string>, direction: Direction): Set<string> {
    const reached = new Set(names);
    for (const name of reached) {
      const fields = this.dataType(name)?.fields.map((field) => formOf(field, direction));
      const alias = this.simpleType(name);
      for (const { type } of fields ?? (alias ? [alias] : [])) {
        for (const inner of namesIn(type)) reached.add(inner);
      }
    }
    return reached;
  }

  #record(direction: Direction, roots: string[], operation?: string): void {
    const users = this.#users[direction];
    for (const name of this.reachableFrom(roots, direction)) {
      const operations = users.get(name) ?? new Set();
      users.set(name, operation === undefined ? operations : operations.add(operation));
    }
  }
}
