/** The reply fields that a call is promised, as dotted paths that pass through lists. */
export interface Projection {
  /** The dotted path of the list parameter that asks for them. */
  parameter: string;
  always?: readonly string[];
  /** By the value that asks for them. */
  gives: Readonly<Record<string, readonly string[]>>;
}

type Head<Path> = Path extends `${infer First}.${string}` ? First : Path;
type Tail<Path, First> = Path extends `${First & string}.${infer Rest}` ? Rest : never;

/** `Value`, with the fields at these paths no longer optional. */
type Having<Value, Path> = [Path] extends [never]
  ? Value
  : Value extends readonly (infer Item)[]
    ? Having<Item, Path>[]
    : Omit<Value, Head<Path> & string> & {
        [Key in Head<Path> & keyof Value]-?: Having<NonNullable<Value[Key]>, Tail<Path, Key>>;
      };

/** `Item` when it is one value, and nothing when it could be any of several. */
type Single<Item, All = Item> = Item extends unknown
  ? [All] extends [Item]
    ? Item
    : never
  : never;

/** The values that a list is sure to hold. A plain array or a set promises none. */
type Certain<Asked> = [Asked] extends [readonly [infer First, ...infer Rest]]
  ? Single<First> | Certain<Rest>
  : never;

/** A result with what its request asked for marked as present. */
export type Projected<Result, Asked, Always, Gives> =
  // A stand-in for the method is compared with an unknown `Asked`, and need promise nothing.
  0 extends 1 & Asked ? Result : Having<Result, Always | Gives[Certain<Asked> & keyof Gives]>;

/** Parameters in which the list under `Key` is `Asked`, so that the compiler infers it. */
export type Asking<Params, Key extends string, Asked> = Omit<Params, Key> & {
  [_Key in Key]?: Asked | undefined;
};
