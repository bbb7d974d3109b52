import { type MarketUpdate, MessageSource } from 'betfair-aping/features/stream/internal';
import { fillModelOf } from '../following/fill-models';
import type { RecordedMarket } from '../following/recorded-market';
import { RecordingPlayer } from '../following/recording-player';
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
    for (const marketId of kept.splice(0, kept.length - MAX_RACES_KEPT)) player.forget(marketId);
  };
  const player = new RecordingPlayer(state, { model: fillModelOf() }, { retired });

  const playOn = (messages: Iterator<MarketUpdate>, due?: MarketUpdate): void => {
    if (due) player.apply(due, origin);
    const next = messages.next();
    if (next.done) return;
    if (next.value.pt <= openedAt) playOn(messages, next.value);
    else clock.after(next.value.pt - clock.now(), () => playOn(messages, next.value));
  };
  const openRace = (number: number): void => {
    const startsAt = openedAt + FIRST_START_MS + (number - 1) * BETWEEN_RACES_MS;
    playOn(
      raceMessages(seed, { number, opensAt: Math.max(openedAt, startsAt - OPEN_MS), startsAt }),
    );
    const waitMs = startsAt + BETWEEN_RACES_MS - OPEN_MS - clock.now();
    if (waitMs <= 0) openRace(number + 1);
    else clock.after(waitMs, () => openRace(number + 1));
  };
  openRace(1);
}
