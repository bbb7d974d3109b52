import { chunksOf } from '../chunks';
import { type Call, isQueued, sendsAppKey } from './call';
import { IN_FLIGHT_LIMIT, type InFlightQueue } from './queue';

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
