/** Limits that a request's field is held to before sending. */
export interface Limits {
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  pattern?: { regex: string; means: string };
  minItems?: number;
  maxItems?: number;
  maxItemsByRegion?: Record<string, number>;
  /** A sibling field that must be given with this one. */
  requires?: string;
}

/** Something that may hold of one field of a request. */
export type FieldTest =
  | 'given'
  | 'absent'
  /** The key is there, with `undefined` or `null`. */
  | 'blank'
  /** A list with no items, or an object with no fields. */
  | 'empty'
  | { is: readonly string[] }
  /** Given, and none of these. */
  | { not: readonly string[] }
  | { below: number }
  | { atMost: number }
  | { decimalsOver: number }
  /** Two items of the list agree in this field. */
  | { repeats: string }
  /** Two items of the list differ in this field. */
  | { mixes: string };

/** A request that is valid, but which the server refuses, ignores in part, or reads too widely. */
export interface Doubt {
  /** Each is tested by itself. */
  fields: readonly string[];
  test: FieldTest;
  /** Tests of sibling fields, which must all hold too. */
  when?: Readonly<Record<string, FieldTest>>;
  regions?: readonly string[];
  /** Follows the field's path in the message. */
  says: string;
}
