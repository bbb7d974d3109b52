import {
  entriesOf,
  MarketCache,
  type MarketState,
  type MarketUpdate,
  type MessageSource,
  parsedForm,
  type RecordingReader,
  ScannedUpdate,
} from 'betfair-aping/features/stream/internal';
import type { ExchangeState } from '../state/exchange-state';
import { type FollowOptions, RecordedMarket } from './recorded-market';

/** How long a closed market stays on the stream, and in the listings if the account has no bet on it. */
const LINGER_MS = 600_000;

export interface RecordedListener {
  /** A message that has more than prices is about to be applied to this market. */
  applying?(message: MarketUpdate, market: RecordedMarket): void;
  /** A message has been applied to these markets. */
  applied?(message: MarketUpdate, markets: readonly RecordedMarket[]): void;
  /** A market closed a while ago, and has left the stream. */
  retired?(market: RecordedMarket): void;
}

/** Whoever gives the messages: a file, or the demo. */
export interface MessageOrigin {
  readonly source: MessageSource;
  readonly isDone: boolean;
  readonly file?: string;
}

/** The markets that follow recorded messages on the exchange, where the account's orders fill against them. */
export class RecordedMarkets {
  readonly markets: Map<string, RecordedMarket> = new Map();
  /** Where each market's messages come from, also for a market that has had no definition. */
  readonly origins: Map<string, MessageOrigin> = new Map();
  readonly #cache = new MarketCache({ keepClosed: true });

  constructor(
    private readonly state: ExchangeState,
    private readonly options: FollowOptions,
    private readonly listener: RecordedListener = {},
  ) {}

  /** Applies the message that a recording has come to. Those of its order stream are passed over. */
  take(reader: RecordingReader): void {
    if (reader.message.op === 'mcm') this.apply(reader.message, reader);
  }

  apply(given: MarketUpdate, origin: MessageOrigin): void {
    const message = this.#withoutDuplicates(given, origin);
    for (const { id, marketDefinition } of entriesOf(message.mc)) {
      const known = this.markets.get(id);
      if (known && marketDefinition) known.expect(marketDefinition);
      if (known) this.listener.applying?.(message, known);
    }
    const changed: RecordedMarket[] = [];
    for (const marketId of this.#cache.apply(message, origin.source)) {
      const recorded = this.#cache.stateOf(marketId) as MarketState;
      const market = this.markets.get(marketId) ?? this.#open(recorded);
      if (!market) continue;
      const { settlement } = market.market;
      market.update(recorded);
      if (market.market.settlement !== settlement) this.#retireLater(market);
      changed.push(market);
    }
    if (changed.length > 0) this.listener.applied?.(message, changed);
  }

  #open(recorded: MarketState): RecordedMarket | undefined {
    if (!recorded.definition) return undefined;
    const market = new RecordedMarket(this.state, recorded, recorded.definition, this.options);
    this.markets.set(recorded.marketId, market);
    return market;
  }

  /** A download can hold a market twice, in its own file and in its event's. One file at a time speaks for it. */
  #withoutDuplicates(message: MarketUpdate, origin: MessageOrigin): MarketUpdate {
    const isOwn = (marketId: string): boolean => {
      const owner = this.origins.get(marketId);
      if (owner === origin) return true;
      // A market that has closed is not played again from a copy that lags behind.
      if (owner && (!owner.isDone || this.markets.get(marketId)?.market.settlement)) return false;
      this.origins.set(marketId, origin);
      return true;
    };
    const scanned = message instanceof ScannedUpdate ? message : undefined;
    if (scanned?.marketIds.every(isOwn)) return message;
    const parsed = parsedForm(message);
    return { ...parsed, mc: entriesOf(parsed.mc).filter(({ id }) => isOwn(id)) };
  }

  #retireLater(recorded: RecordedMarket): void {
    const { market } = recorded;
    const { settlement, facts } = market;
    if (!settlement) return;
    this.state.clock.after(LINGER_MS, () => {
      if (market.settlement !== settlement) return;
      this.state.streamed.delete(market);
      this.listener.retired?.(recorded);
      if (market.mine.size === 0) return this.forget(facts.marketId);
      // The bets stay, for the statement. If the market reopens, the cache brings its ladders back.
      this.#cache.evictClosed([facts.marketId]);
      recorded.releaseLadders();
    });
  }

  /** Drops a closed market, with the account's bets on it. */
  forget(marketId: string): void {
    const recorded = this.markets.get(marketId);
    if (recorded) this.state.forget(recorded.market);
    this.markets.delete(marketId);
    this.origins.delete(marketId);
    this.#cache.evictClosed([marketId]);
  }
}
