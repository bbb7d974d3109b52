import { chunksOf } from '../support/collections';
import { type Call, isQueued, isUnscoped, sendsAppKey } from './call';
import { IN_FLIGHT_LIMIT, type InFlightQueue, type Queues } from './queue';

function splitForQueue(calls: Call[], queue: InFlightQueue): Call[][] {
  const queued = calls.filter(isQueued);
  const mayWait =
    queued.length <= IN_FLIGHT_LIMIT && calls.every(({ operation }) => operation.reads);
  if (mayWait || queue.hasRoomFor(queued.length)) return [calls];
  return [calls.filter((call) => !isQueued(call)), ...chunksOf(queued, IN_FLIGHT_LIMIT)];
}

/**
 * Shares a batch out over requests: one, unless that would break the in-flight limit, hold a
 * write behind a queue, or send the application key with a call that must go without.
 * Lazy, so that each request takes its slots before the next is planned.
 */
export function* planRequests(calls: readonly Call[], queues: Queues): Generator<Call[]> {
  const unscoped = calls.filter(isUnscoped);
  const alone = queues.unscoped.hasRoomFor(unscoped.length) ? [] : unscoped;
  for (const withKey of [true, false]) {
    const alike = calls.filter((call) => sendsAppKey(call) === withKey && !alone.includes(call));
    yield* splitForQueue(alike, queues.reads).filter((group) => group.length > 0);
  }
  yield* chunksOf(alone, 1);
}
