import type { Doubt, Limits } from './rules';

export type PrimitiveShape =
  'string' | 'bool' | 'byte' | 'i32' | 'i64' | 'float' | 'double' | 'dateTime' | 'anyType' | 'void';

/** A type of the interface definition, as data. */
export type Shape =
  | PrimitiveShape
  | { ref: string }
  | { list: Shape }
  | { set: Shape }
  | { map: Shape; key: Shape }
  | { nullable: Shape };

export interface FieldForm {
  shape: Shape;
  mandatory?: boolean;
}

export interface FieldShape extends FieldForm {
  name: string;
  /** The field in replies, where that differs. */
  reply?: FieldForm;
  limits?: Limits;
  /** Typed as always there, but known to be left out at times. */
  mayBeAbsent?: boolean;
  /** A number that replies may spell as a string. */
  quoted?: boolean;
}

export interface ObjectShape {
  name: string;
  fields: readonly FieldShape[];
  doubts?: readonly Doubt[];
  /** Requests hold this type, so a reply's copy is an echo with no reply-only enum values. */
  sent?: boolean;
  /** Accepts a reply value that matches exactly. */
  guard?: (value: unknown) => boolean;
}

export interface EnumShape {
  name: string;
  values: readonly string[];
  replyValues?: readonly string[];
}

/** The data types and enums of one interface. */
export class ShapeTable {
  // A function, as a private field would make the source's class and the package's two types.
  readonly get: (name: string) => ObjectShape | EnumShape;

  // Separate arguments, because the compiler compares an array literal's items with each other.
  constructor(...shapes: readonly (ObjectShape | EnumShape)[]) {
    const byName = new Map(shapes.map((shape) => [shape.name, shape]));
    this.get = (name): ObjectShape | EnumShape => {
      const shape = byName.get(name);
      if (!shape) throw new RangeError(`There is no type named ${name}`);
      return shape;
    };
  }
}
