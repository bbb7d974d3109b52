import type { PrimitiveShape, Shape, ShapeTable } from '../definition/shapes';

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
