import type { Direction, Field, Interface, TypeRef } from 'betfair-aping-gen';
import fc from 'fast-check';

type Path = (string | number)[];

/** One wrong change to a valid value. `undefined` takes a field away. */
export interface Mutation {
  path: Path;
  replacement: unknown;
}

const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value || 0);
const PRIMITIVES = {
  string: fc.stringMatching(/^[a-z0-9.]{1,12}$/),
  bool: fc.boolean(),
  byte: fc.integer({ min: -128, max: 127 }),
  i32: fc.integer(),
  i64: fc.maxSafeInteger(),
  float: doubles,
  double: doubles,
  dateTime: fc
    .date({ min: new Date(0), max: new Date('2100-01-01'), noInvalidDate: true })
    .map((date) => date.toISOString()),
  anyType: fc.constantFrom<unknown>(1, 'text', [true], { a: null }),
  void: fc.constant(null),
};

/** Builds values from the model alone, with no help from the code under test. */
export class ModelValues {
  constructor(
    private readonly api: Interface,
    private readonly direction: Direction,
  ) {}

  of(type: TypeRef): fc.Arbitrary<any> {
    if (type.kind === 'primitive') return PRIMITIVES[type.name];
    if (type.kind === 'nullable') return fc.option(this.of(type.item));
    if (type.kind === 'map') {
      const keys = this.of(type.key).map(String);
      return fc.dictionary(keys, this.of(type.item), { maxKeys: 2, noNullPrototype: true });
    }
    if (type.kind !== 'named') return fc.array(this.of(type.item), { minLength: 1, maxLength: 2 });
    const { fields, simple } = this.#lookUp(type.name);
    if (fields) return this.record(fields);
    const values = simple?.values?.filter(({ replyOnly }) => !replyOnly).map(({ name }) => name);
    return values ? fc.constantFrom(...values) : this.of(simple!.type);
  }

  record(fields: Field[]): fc.Arbitrary<any> {
    const entries = fields.map((field) => {
      const { minimum, maximum = 1000 } = field.limits ?? {};
      const inRange = minimum !== undefined && fc.integer({ min: minimum, max: maximum });
      return [field.name, inRange || this.of(this.#formOf(field).type)];
    });
    const requiredKeys = fields
      .filter((field) => this.#formOf(field).mandatory || this.#isDependedOn(field, fields))
      .map(({ name }) => name);
    return fc.record(Object.fromEntries(entries), { requiredKeys, noNullPrototype: true });
  }

  /** Every single change that should make `value` invalid. */
  mutations(value: any, type: TypeRef, path: Path = []): Mutation[] {
    if (type.kind === 'nullable')
      return value === null ? [] : this.mutations(value, type.item, path);
    const replaced = (...wrong: unknown[]) => wrong.map((replacement) => ({ path, replacement }));
    if (type.kind === 'primitive') return type.name === 'anyType' ? [] : replaced([], {});
    if (type.kind !== 'named') {
      const inner = Object.entries(value).flatMap(([key, item]) =>
        this.mutations(item, type.item, [...path, type.kind === 'map' ? key : Number(key)]),
      );
      return [...replaced(true), ...inner];
    }
    const { fields, simple } = this.#lookUp(type.name);
    if (simple?.values) return replaced('NOT_A_VALUE', 7);
    if (simple) return this.mutations(value, simple.type, path);

    const inner = fields!.flatMap((field) => {
      const { type: fieldType, mandatory } = this.#formOf(field);
      const at = [...path, field.name];
      const removal = mandatory && !field.mayBeAbsent ? [{ path: at, replacement: undefined }] : [];
      return field.name in value
        ? [...removal, ...this.mutations(value[field.name], fieldType, at)]
        : [];
    });
    const stray = { path: [...path, 'strayKey'], replacement: 1 };
    return [...replaced('text'), ...inner, ...(this.direction === 'request' ? [stray] : [])];
  }

  #formOf(field: Field) {
    return (this.direction === 'reply' && field.reply) || field;
  }

  #isDependedOn({ name }: Field, fields: Field[]) {
    return fields.some(({ limits }) => limits?.requires === name);
  }

  #lookUp(name: string) {
    return {
      fields: this.api.dataTypes.find((type) => type.name === name)?.fields,
      simple: this.api.simpleTypes.find((type) => type.name === name),
    };
  }
}

export function mutate(value: any, { path: [step, ...rest], replacement }: Mutation): any {
  if (step === undefined) return replacement;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[step] = mutate(value[step], { path: rest, replacement });
  if (copy[step] === undefined) delete copy[step];
  return copy;
}
