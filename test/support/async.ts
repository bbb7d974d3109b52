import { setTimeout as sleep } from 'node:timers/promises';
import { VirtualClock } from 'betfair-aping/runtime/testing/virtual-clock';

/** Waits for something to become true. The limit only turns a hang into a failure. */
export async function until(condition: () => unknown) {
  for (let polls = 0; !condition(); polls++) {
    if (polls > 12_000) throw new Error(`Gave up waiting for ${condition}`);
    await sleep(5);
  }
}

/** What a promise rejects with. */
export function rejection(promise: Promise<unknown>): Promise<any> {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}

export function thrownBy(work: () => unknown): any {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a throw');
}

/** A promise that the test resolves by hand. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { opened, open };
}

export function times<Item>(count: number, make: (index: number) => Item) {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** A clock for a client on real sockets. Its timers fire only when the test advances it. */
export function manualClock() {
  return new VirtualClock({ start: Date.UTC(2030, 0, 1) });
}

/** Lets a test move `Date.now` on, past a pause, without waiting it out. */
export function movableClock() {
  const realNow = Date.now.bind(Date);
  let offset = 0;
  jest.spyOn(Date, 'now').mockImplementation(() => realNow() + offset);
  return (milliseconds: number) => void (offset += milliseconds);
}

export function captureWarnings() {
  const warnings: string[] = [];
  jest.spyOn(process, 'emitWarning').mockImplementation((text) => void warnings.push(String(text)));
  return warnings;
}
