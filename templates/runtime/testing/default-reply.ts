import type { PrimitiveShape, Shape, ShapeTable } from '../definition/shapes';
import { fieldOf, isList, isObject } from '../validation/primitives';

const PLAIN_VALUES: Readonly<Record<PrimitiveShape, unknown>> = {
  string: '',
  bool: false,
  byte: 0,
  i32: 0,
  i64: 0,
  float: 0,
  double: 0,
  dateTime: '2000-01-01T00:00:00.000Z',
  anyType: {},
  void: null,
};

/** The least value that fits a shape: mandatory fields, empty lists, an enum's first value. */
export function defaultReply(
  shape: Shape,
  shapes: ShapeTable,
  within: readonly string[] = [],
): unknown {
  if (typeof shape === 'string') return PLAIN_VALUES[shape];
  if ('list' in shape || 'set' in shape) return [];
  if ('map' in shape) return {};
  if ('nullable' in shape) return null;
  const named = shapes.get(shape.ref);
  if ('values' in named) return named.values[0];
  // A type that must contain itself has no finite value.
  if (within.includes(named.name)) return {};
  const mandatory = named.fields.filter((field) => (field.reply ?? field).mandatory);
  return Object.fromEntries(
    mandatory.map((field) => [
      field.name,
      defaultReply((field.reply ?? field).shape, shapes, [...within, named.name]),
    ]),
  );
}

/** A built-in handler's draft, with the least value for each mandatory field that it lacks. */
export function completed(draft: unknown, shape: Shape, shapes: ShapeTable): unknown {
  if (draft === undefined) return defaultReply(shape, shapes);
  if (typeof shape === 'string') return draft;
  if ('list' in shape && isList(draft)) {
    return draft.map((item) => completed(item, shape.list, shapes));
  }
  const named = 'ref' in shape && shapes.get(shape.ref);
  if (!named || 'values' in named || !isObject(draft)) return draft;
  let whole = draft;
  for (const field of named.fields) {
    const { shape: inner, mandatory } = field.reply ?? field;
    const given = fieldOf(draft, field.name);
    if (given === undefined && !mandatory) continue;
    const value = completed(given, inner, shapes);
    // A draft may be the test's own object, so it is copied and never changed.
    if (value !== given) whole = { ...whole, [field.name]: value };
  }
  return whole;
}
