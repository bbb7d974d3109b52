import { ConfigurationError } from '../errors';
import type { Operation, ParamsOf, ResultOf, Service } from '../service';
import { isList } from '../validation/primitives';
import { type Call, isQueued, type Outcome, sendsAppKey } from './call';
import { IN_FLIGHT_LIMIT, type InFlightQueue } from './queue';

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

export function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}

function splitForQueue(calls: Call[], queue: InFlightQueue): Call[][] {
  const queued = calls.filter(isQueued);
  const mayWait =
    queued.length <= IN_FLIGHT_LIMIT && calls.every(({ operation }) => operation.reads);
  if (mayWait || queue.hasRoomFor(queued.length)) return [calls];
  return [calls.filter((call) => !isQueued(call)), ...chunksOf(queued, IN_FLIGHT_LIMIT)];
}

/**
 * Shares a batch out over requests: one, unless that would break the in-flight limit, hold a
 * write behind the queue, or send the application key with a call that must go without.
 * Lazy, so that each request takes its slots before the next is planned.
 */
export function* planRequests(calls: readonly Call[], queue: InFlightQueue): Generator<Call[]> {
  for (const withKey of [true, false]) {
    const alike = calls.filter((call) => sendsAppKey(call) === withKey);
    yield* splitForQueue(alike, queue).filter((group) => group.length > 0);
  }
}
