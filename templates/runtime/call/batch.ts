import type { Operation, ParamsOf, ResultOf, Service } from '../definition/service';
import { ConfigurationError } from '../errors/errors';
import { isList } from '../validation/primitives';
import type { Outcome } from './call';

/** One call of a batch, not yet sent. */
export class BatchCall<Result = unknown> {
  constructor(
    readonly operation: Operation<unknown, Result>,
    readonly params: unknown,
    readonly options: object,
  ) {}
}

/** An interface's operations, each describing a call instead of making it. */
export type BatchBuilder<Operations> = {
  readonly [Name in keyof Operations]: (
    params: ParamsOf<Operations[Name]>,
    /** Only for an option that widens a call to everything, such as `allMarkets`. */
    options?: Readonly<Record<string, boolean>>,
  ) => BatchCall<ResultOf<Operations[Name]>>;
};

export type BatchResults<Calls> = {
  -readonly [Index in keyof Calls]: Calls[Index] extends BatchCall<infer Result>
    ? Outcome<Result>
    : never;
};

export function buildBatch(
  { operations }: Service,
  build: (builder: never) => unknown,
): BatchCall[] {
  const builder = Object.entries(operations as Record<string, Operation>).map(
    ([name, operation]) => [
      name,
      (params: unknown, options: object = {}): BatchCall =>
        new BatchCall(operation, params, options),
    ],
  );
  const calls = build(Object.fromEntries(builder) as never);
  if (isList(calls) && calls.every((call) => call instanceof BatchCall)) return calls;
  throw new ConfigurationError(
    "A batch's function must return an array of calls made on its argument",
  );
}
