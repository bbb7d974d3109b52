import { MessageSource, playFeed, type Wait } from 'betfair-aping/features/stream/internal';
import { fillModelOf } from '../market-data/fill-models';
import type { RecordedMarket } from '../market-data/recorded-market';
import { RecordedMarkets } from '../market-data/recorded-markets';
import type { ExchangeState } from '../state/exchange-state';
import { raceMessages } from './race';

const FIRST_START_MS = 90_000;
const BETWEEN_RACES_MS = 120_000;
/** How long before its start a race's market opens. */
const OPEN_MS = 360_000;
/** So that it can run for days, only this many finished races keep the account's bets. */
const MAX_RACES_KEPT = 100;

/** Runs made-up races on the exchange's clock, one every two minutes, for as long as that runs. */
export function startLiveDay(state: ExchangeState, seed: number): void {
  const { clock } = state;
  const openedAt = clock.now();
  const origin = { source: new MessageSource({ volume: 'sent' }), isDone: false };
  const kept: string[] = [];
  const retired = ({ market }: RecordedMarket): void => {
    if (market.mine.size > 0) kept.push(market.facts.marketId);
    for (const marketId of kept.splice(0, kept.length - MAX_RACES_KEPT)) markets.forget(marketId);
  };
  const markets = new RecordedMarkets(state, { model: fillModelOf() }, { retired });

  // It goes on from inside the timer, so that an `advance` need not be awaited.
  const until = (time: number): Wait | undefined =>
    time > openedAt ? { then: (resume) => clock.after(time - clock.now(), resume) } : undefined;
  const openRace = (number: number): void => {
    const startsAt = openedAt + FIRST_START_MS + (number - 1) * BETWEEN_RACES_MS;
    const opensAt = Math.max(openedAt, startsAt - OPEN_MS);
    const messages = raceMessages(seed, { number, opensAt, startsAt });
    const feed = {
      next: () => {
        const { done, value: message } = messages.next();
        return done ? undefined : { message };
      },
      fill: () => Promise.resolve(false),
    };
    void playFeed(feed, { until, take: ({ message }) => markets.apply(message, origin) });
    const waitMs = startsAt + BETWEEN_RACES_MS - OPEN_MS - clock.now();
    if (waitMs <= 0) openRace(number + 1);
    else clock.after(waitMs, () => openRace(number + 1));
  };
  openRace(1);
}
