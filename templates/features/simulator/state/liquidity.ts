import type { PriceLevel } from 'betfair-aping/features/stream/internal';
import type { PriceLadder } from 'betfair-aping/runtime/entries/core';
import type { Bet, RestingMoney, Trade } from './bet';
import type { BetSide, Level, Odds, Pennies } from './money';

/** What is known of the starting price bets on a runner. */
export interface StartingPriceMoney {
  /** Stakes and liabilities, by their limit price, rising. */
  backs: Level[];
  lays: Level[];
  nearPrice: number | undefined;
  farPrice: number | undefined;
}

/** Other people's money on one runner: an order book, or a recording with a fill model. */
export interface Liquidity {
  /** Goes up with every change. */
  readonly revision: number;
  /** The other customers' orders, where they are known one by one. */
  readonly bets: Iterable<Bet>;
  /** By rising price. Both sides of each match count, as they do at Betfair. */
  readonly traded: readonly PriceLevel[];
  readonly totalMatched: Pennies;
  readonly lastTraded: Odds | undefined;
  /** The money that an order of this side would meet, in the order it would meet it. */
  offersTo(side: BetSide): Iterable<RestingMoney>;
  /** The same, added up by price. */
  levelsFor(side: BetSide): Level[];
  startingPriceMoney(ownBets: readonly Bet[], ladder: PriceLadder): StartingPriceMoney;
  /** Hears of an order that has begun to rest, whoever's it is. */
  rested(bet: Bet): void;
  matched(trade: Trade): void;
}
