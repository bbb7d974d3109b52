import { dropOldest } from '../support/collections';
import type { MarketKind } from './liability';

const ANY_KIND: readonly MarketKind[] = ['odds', 'each-way', 'line'];
/** A market that the catalogue does not list should take no bet, so its orders are not doubled. */
const UNLISTED: readonly MarketKind[] = ['odds', 'line'];

/** A market's description in the catalogue, or its definition on the stream. */
export interface MarketTerms {
  marketType?: string | undefined;
  bettingType?: string | undefined;
  eachWayDivisor?: number | undefined;
}

/** Asks the catalogue about a market. The reply reaches `note` as any catalogue does. */
export type MarketLookUp = (marketId: string) => Promise<unknown>;

/** A request does not say what kind of market it is for, so this remembers what the client has seen. */
export class KnownMarkets {
  readonly #kinds = new Map<string, readonly MarketKind[]>();
  readonly #lookUps = new Map<string, Promise<void>>();

  /** The kinds that a market may be. There is one once its type is known. */
  kindsOf(marketId: string): readonly MarketKind[] {
    return this.#kinds.get(marketId) ?? ANY_KIND;
  }

  note(marketId: string, { marketType, bettingType, eachWayDivisor }: MarketTerms): void {
    if (marketType === 'EACH_WAY' || eachWayDivisor) this.#set(marketId, ['each-way']);
    else if (bettingType === 'LINE') this.#set(marketId, ['line']);
    else if (marketType && bettingType) this.#set(marketId, ['odds']);
  }

  /** Orders that are sent together share one look-up. If it fails, the market stays unknown. */
  lookUp(marketId: string, ask: MarketLookUp): Promise<void> {
    const lookingUp = this.#lookUps.get(marketId) ?? this.#ask(marketId, ask);
    this.#lookUps.set(marketId, lookingUp);
    return lookingUp;
  }

  async #ask(marketId: string, ask: MarketLookUp): Promise<void> {
    const [{ status }] = await Promise.allSettled([ask(marketId)]);
    this.#lookUps.delete(marketId);
    if (status === 'fulfilled' && !this.#kinds.has(marketId)) this.#set(marketId, UNLISTED);
  }

  #set(marketId: string, kinds: readonly MarketKind[]): void {
    this.#kinds.set(marketId, kinds);
    dropOldest(this.#kinds);
  }
}
