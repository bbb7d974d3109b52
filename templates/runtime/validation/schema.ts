import type { Encoded, Operation } from '../definition/service';
import type { ShapeTable } from '../definition/shapes';
import { describeDeparture } from './departure';
import { encodeParameters } from './parameters';
import { ReplyReader } from './reply-reader';
import { RequestEncoder } from './request-encoder';

export interface SchemaIssue {
  readonly message: string;
  readonly path: readonly (string | number)[];
}

export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** A validator that implements Standard Schema v1. It is always synchronous. */
export interface Schema<Input, Output = Input> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult<Output>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
  /** The same function as `~standard.validate`. */
  readonly validate: (value: unknown) => SchemaResult<Output>;
}

/** A validator whose output is the value as it would be sent. */
export type RequestSchema<Input> = Schema<Input, Encoded<Input>>;

function schemaOf<Input, Output>(
  check: (value: unknown) => { value: unknown; issues: readonly SchemaIssue[] },
): Schema<Input, Output> {
  const validate = (given: unknown): SchemaResult<Output> => {
    const { value, issues } = check(given);
    if (issues.length === 0) return { value: value as Output };
    return { issues: issues.map(({ message, path }) => ({ message, path })) };
  };
  return { '~standard': { version: 1, vendor: 'betfair-aping', validate }, validate };
}

/** Holds a value to the rules for replies, in which unknown fields are kept and allowed. */
export function replySchema<Value>(shapes: ShapeTable, name: string): Schema<Value> {
  return schemaOf((given) => {
    const issues: SchemaIssue[] = [];
    const reader = new ReplyReader(shapes, (departure) => {
      if (departure.kind === 'unknown-field' || departure.isKnown) return;
      issues.push({ message: describeDeparture(departure), path: departure.path });
    });
    return { value: reader.read(given, { ref: name }), issues };
  });
}

/** Holds a value to the rules for requests. */
export function requestSchema<Value>(shapes: ShapeTable, name: string): RequestSchema<Value> {
  return schemaOf((given) => {
    const encoder = new RequestEncoder(shapes);
    return { value: encoder.encode(given, { ref: name }), issues: encoder.issues };
  });
}

/** Holds a value to everything that a call with no options would. */
export function parametersSchema<Value>(
  shapes: ShapeTable,
  operation: Operation<Value>,
): RequestSchema<Value> {
  return schemaOf((given) => encodeParameters(shapes, operation, given));
}
