import type { ExceptionClass } from '../errors/service-exception';
import type { Projection } from './projection';
import type { Doubt } from './rules';
import type { FieldShape, Shape, ShapeTable } from './shapes';

/** A parameter whose absence makes a call act on everything, and the option that allows that. */
export interface Scope {
  parameter: string;
  option: string;
  effect: string;
}

/** The reply's list and "more" flag, and the parameter that gives the first record. */
export interface Paging {
  items: string;
  more: string;
  offset: string;
  /** The parameter that gives the size of a page. */
  size?: string;
  /** The fields that tell one row from another. */
  key?: readonly string[];
  /** Every page is read before the first row is yielded. */
  readAhead?: boolean;
}

/** How to check something from the server: an operation's result, or a stream's message. */
export interface Reply {
  name: string;
  result: Shape;
  /** Accepts a result that matches the model exactly. */
  guard: (value: unknown) => boolean;
  projection?: Projection;
}

/** Everything the client needs to know to call one operation. */
export interface Operation<Params = unknown, Result = unknown> extends Reply {
  /** True only when repeating the call changes nothing. */
  reads: boolean;
  appKey: 'required' | 'optional' | 'unused';
  session: 'required' | 'optional';
  parameters: readonly FieldShape[];
  /** A parameter that stands in for the application key's header. */
  appKeyUnless?: string;
  combinedLimit?: { of: readonly string[]; maxItems: number };
  doubts?: readonly Doubt[];
  scope?: Scope;
  paging?: Paging;
  /** Counts toward the in-flight limit: always, or with any of these parameters. */
  queued?: true | readonly string[];
  /** How to learn whether a call with a lost reply took effect. */
  reconcile?: string;
  /** Parameters hidden from hooks and errors. */
  secrets?: readonly string[];
  /** Never set: it only carries the types. */
  types?: { params: Params; result: Result };
}

/** One interface of the API. */
export interface Service<Operations = object> {
  name: string;
  host: 'api' | 'regional';
  methodPrefix: string;
  jsonRpcPath: string;
  /** Absent when the interface is called by JSON-RPC alone. */
  restPath?: string;
  shapes: ShapeTable;
  exceptions: readonly ExceptionClass[];
  operations: Operations;
}

export type ServiceTable<Services> = { readonly [Name in keyof Services]: Service };

export type OperationsOf<Of> = Of extends Service<infer Operations> ? Operations : never;
export type ParamsOf<Of> = Of extends Operation<infer Params> ? Params : never;
export type ResultOf<Of> = Of extends Operation<unknown, infer Result> ? Result : never;

/** A request type as it stands on the wire: dates are strings and sets are arrays. */
export type Encoded<Value> = Value extends Date
  ? string
  : Value extends ReadonlySet<infer Item> | readonly (infer Item)[]
    ? Encoded<Item>[]
    : Value extends object
      ? { [Key in keyof Value]: Encoded<Value[Key]> }
      : Value;
