import type { Shape, ShapeTable } from '../definition/shapes';
import { coerce } from './coerce';
import { isList, isObject } from './primitives';

/** A copy in which numbers and booleans that were saved as text have their declared types. */
export function unquoted(value: unknown, shape: Shape, shapes: ShapeTable): unknown {
  if (typeof shape === 'string') return coerce(value, shape) ?? value;
  if ('nullable' in shape) return unquoted(value, shape.nullable, shapes);
  if ('list' in shape || 'set' in shape) {
    const item = 'list' in shape ? shape.list : shape.set;
    return isList(value) ? value.map((entry) => unquoted(entry, item, shapes)) : value;
  }
  if (!isObject(value)) return value;
  const shapeOf = (key: string): Shape | undefined => {
    if ('map' in shape) return shape.map;
    const named = shapes.get(shape.ref);
    return 'fields' in named ? named.fields.find(({ name }) => name === key)?.shape : undefined;
  };
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [
      key,
      unquoted(field, shapeOf(key) ?? 'anyType', shapes),
    ]),
  );
}
