import type {
  EnumShape,
  FieldShape,
  ObjectShape,
  Shape,
} from '../../templates/runtime/definition/shapes';
import type { DataType, Field, FieldForm, TypeRef } from '../model/model';
import type { TypeIndex } from '../model/type-index';

/** The runtime's description of a type, with aliases resolved. */
export function shapeOf(index: TypeIndex, unresolved: TypeRef): Shape {
  const type = index.resolve(unresolved);
  switch (type.kind) {
    case 'primitive':
      return type.name;
    case 'named':
      return { ref: type.name };
    case 'list':
      return { list: shapeOf(index, type.item) };
    case 'set':
      return { set: shapeOf(index, type.item) };
    case 'map':
      return { map: shapeOf(index, type.item), key: shapeOf(index, type.key) };
    case 'nullable':
      return { nullable: shapeOf(index, type.item) };
  }
}

export function fieldShapeOf(index: TypeIndex, field: Field): FieldShape {
  const formShape = ({ type, mandatory }: FieldForm): Omit<FieldShape, 'name'> => ({
    shape: shapeOf(index, type),
    mandatory: mandatory || undefined,
  });
  const { name, reply, limits, mayBeAbsent, quoted } = field;
  return {
    name,
    ...formShape(field),
    reply: reply && formShape(reply),
    limits,
    mayBeAbsent,
    quoted,
  };
}

export function objectShapeOf(index: TypeIndex, { name, fields, doubts }: DataType): ObjectShape {
  return {
    name,
    doubts,
    sent: index.travels(name, 'request') || undefined,
    fields: fields.map((field) => fieldShapeOf(index, field)),
  };
}

export function enumShapesOf(index: TypeIndex): EnumShape[] {
  return index.api.simpleTypes.flatMap(({ name, values }) => {
    if (!values) return [];
    const replyValues = values.filter(({ replyOnly }) => replyOnly).map((value) => value.name);
    return {
      name,
      values: values.filter(({ replyOnly }) => !replyOnly).map((value) => value.name),
      replyValues: replyValues.length > 0 ? replyValues : undefined,
    };
  });
}
