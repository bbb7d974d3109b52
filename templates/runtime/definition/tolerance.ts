// Handwritten code meets generated types through these, so that an addition to the XML keeps it
// compiling, and keeps its types true.

/** A generated type, as built by code that always gives the `Given` fields. It promises no other. */
export type Supplied<Value, Given extends string> = Required<Pick<Value, Given & keyof Value>> &
  Partial<Omit<Value, Given>>;

/** A generated type with every field optional, at any depth. */
export type Draft<Value> = Value extends readonly (infer Item)[]
  ? Draft<Item>[]
  : Value extends object
    ? { [Key in keyof Value]?: Draft<Value[Key]> | undefined }
    : Value;

/**
 * Passes a value between the stream's enum and the API's enum of the same meaning. A value that
 * only one of them lists is kept as it was sent, just as an unknown value in a reply is.
 */
export function convertEnum<To extends string>(value: string): To;
export function convertEnum<To extends string>(value: string | undefined): To | undefined;
export function convertEnum(value: string | undefined): string | undefined {
  return value;
}

/** The fields that have a value. */
export function compact<Value>(fields: { [Key in keyof Value]?: Value[Key] | undefined }): Value {
  const present: typeof fields = {};
  for (const key in fields) {
    if ((fields[key] ?? undefined) !== undefined) present[key] = fields[key];
  }
  return present as Value;
}
