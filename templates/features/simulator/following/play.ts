import { type PlayOptions, speedOf } from 'betfair-aping/features/fake-stream/internal';
import { indexAndReport, MergedRecordings } from 'betfair-aping/features/stream/internal';
import { checkKeys, nextTurn } from 'betfair-aping/runtime/entries/core';
import { checkPaths } from 'betfair-aping/runtime/entries/files';
import type { VirtualClock } from 'betfair-aping/runtime/entries/testing';
import type { ExchangeState } from '../state/exchange-state';
import { fillModelOf, type Fills } from './fill-models';
import { warnOfDoubt } from './given-books';
import type { RecordedMarket } from './recorded-market';
import { type PlayerListener, RecordingPlayer } from './recording-player';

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
  const warned = new WeakSet<RecordedMarket>();
  const applied: PlayerListener['applied'] = (_message, markets) => {
    for (const one of markets) {
      if (!one.doubt || one.market.mine.size === 0 || warned.has(one)) continue;
      warned.add(one);
      warnOfDoubt(one.market.facts.marketId, one.doubt);
    }
  };
  const player = new RecordingPlayer(
    state,
    { model, shiftTime: isPaced ? shiftTime : undefined },
    { applied },
  );
  let count = 0;
  try {
    while (await read(merged.fill())) {
      for (let reader = merged.next(); reader; reader = merged.next()) {
        const { message } = reader;
        firstTime ??= message.pt;
        const waitMs = isPaced ? shiftTime(message.pt) - clock.now() : 0;
        if (waitMs > 0) await clock.sleep(waitMs, { signal }).catch(() => undefined);
        else if (++count % MESSAGES_PER_TURN === 0 || !isPaced) {
          await read(nextTurn());
        }
        if (signal.aborted) return;
        if (message.op === 'mcm') player.apply(message, reader);
      }
    }
  } finally {
    await merged.close();
    await index.close();
  }
}
