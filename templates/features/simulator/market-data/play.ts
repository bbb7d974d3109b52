import { type PlayOptions, speedOf } from 'betfair-aping/features/fake-stream/internal';
import { indexAndReport, MergedRecordings, playFeed } from 'betfair-aping/features/stream/internal';
import { checkKeys, nextTurn } from 'betfair-aping/runtime/entries/core';
import { checkPaths } from 'betfair-aping/runtime/entries/files';
import type { VirtualClock } from 'betfair-aping/runtime/entries/testing';
import type { ExchangeState } from '../state/exchange-state';
import { fillModelOf, type Fills } from './fill-models';
import { warnOfResultProblem } from './given-books';
import { RecordedMarkets } from './recorded-markets';

export interface SimulatorPlayOptions extends PlayOptions {
  /** How recorded trades fill your resting orders. Default: `'queue'`. */
  fills?: Fills;
}

/** When it is behind, other work still gets a turn after this many messages. */
const MESSAGES_PER_TURN = 50;

/** Plays recordings through the exchange, together and by its clock, until they end or the signal fires. */
export async function play(
  state: ExchangeState,
  clock: VirtualClock,
  signal: AbortSignal,
  path: string | readonly string[],
  options: SimulatorPlayOptions,
): Promise<void> {
  checkKeys('The options object', options, ['speed', 'fills']);
  const speed = speedOf(options);
  const model = fillModelOf(options.fills);
  const isPaced = speed !== Infinity;
  const read = <Value>(work: Promise<Value>): Promise<Value> =>
    isPaced ? clock.holdFor(work) : work;
  const index = await read(indexAndReport(checkPaths('play', path), { signal }));
  const merged = new MergedRecordings(index.recordings, {});
  const startedAt = clock.now();
  let firstTime: number | undefined;
  // A bot compares start times with its clock, so they move with the pace of the play.
  const shiftTime = (recorded: number): number =>
    Math.round(startedAt + (recorded - (firstTime ?? 0)) / speed);
  const warned = new WeakSet<object>();
  const markets = new RecordedMarkets(
    state,
    { model, shiftTime: isPaced ? shiftTime : undefined },
    {
      applied: (_message, changed) => {
        for (const { market } of changed) {
          const [problem] = market.resultProblems;
          if (problem === undefined || market.mine.size === 0 || warned.has(market)) continue;
          warned.add(market);
          warnOfResultProblem(market, problem);
        }
      },
    },
  );
  let count = 0;
  const until = (publishTime: number): Promise<void> | undefined => {
    firstTime ??= publishTime;
    const waitMs = isPaced ? shiftTime(publishTime) - clock.now() : 0;
    if (waitMs > 0) return clock.sleep(waitMs, { signal }).catch(() => undefined);
    count++;
    return isPaced && count % MESSAGES_PER_TURN !== 0 ? undefined : read(nextTurn());
  };
  const feed = { next: () => merged.next(), fill: () => read(merged.fill()) };
  try {
    await playFeed(feed, { signal, until, take: (reader) => markets.take(reader) });
  } finally {
    await merged.close();
    await index.close();
  }
}
