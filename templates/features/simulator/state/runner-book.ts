import { groupsOf, sumOf } from 'betfair-aping/runtime/entries/core';
import type { RunnerStatus } from 'betfair-aping/sports';
import type { RunnerSpec } from '../options';
import { AccountOrders } from './account-orders';
import { type Bet, compareBetIds, type RestingMoney } from './bet';
import type { Liquidity } from './liquidity';
import { advantage, type BetSide, type Level, type Odds, opposite } from './money';
import { OrderBook } from './order-book';
import { mergedOffers, type OrderQueue } from './order-queue';
import type { PayoutTerms } from './payouts';

/** One runner at one handicap: its state, the account's orders, and other people's money. */
export class RunnerBook {
  readonly selectionId: number;
  readonly handicap: number;
  readonly runnerName: string;
  readonly metadata: Record<string, string | null>;
  readonly own: AccountOrders;
  status: RunnerStatus = 'ACTIVE';
  /** A result that came while the market was open, as when a player has scored. It is paid at the close. */
  earlyResult: RunnerStatus | undefined;
  adjustmentFactor: number | undefined;
  removedAt: number | undefined;
  /** The factor by which its removal reduced the others. */
  removalFactor: number = 0;
  startingPrice: Odds | undefined;

  constructor(
    spec: RunnerSpec,
    terms: PayoutTerms,
    readonly liquidity: Liquidity,
  ) {
    this.selectionId = spec.selectionId;
    this.handicap = spec.handicap ?? 0;
    this.runnerName = spec.runnerName ?? `Runner ${spec.selectionId}`;
    this.metadata = { runnerId: String(spec.selectionId), ...spec.metadata };
    this.adjustmentFactor = spec.adjustmentFactor;
    this.own = new AccountOrders(terms);
  }

  get shownStatus(): RunnerStatus {
    return this.status === 'ACTIVE' ? (this.earlyResult ?? 'ACTIVE') : this.status;
  }

  /** Everybody's bets that are known one by one, oldest first. */
  get bets(): Bet[] {
    return [...this.own.bets, ...this.liquidity.bets].sort(compareBetIds);
  }

  /** Nothing when the other people's money comes from a recording. */
  get orderBook(): OrderBook | undefined {
    return this.liquidity instanceof OrderBook ? this.liquidity : undefined;
  }

  /** The money that an order of this side would meet, in the order it would meet it. */
  offersTo(side: BetSide): Iterable<RestingMoney> {
    const own = this.own.resting[opposite(side)];
    return own.isEmpty
      ? this.liquidity.offersTo(side)
      : mergedOffers(side, this.liquidity.offersTo(side), own);
  }

  /** The same, added up by price. */
  levelsFor(side: BetSide): Level[] {
    const levels = this.liquidity.levelsFor(side);
    const own = this.own.resting[opposite(side)];
    if (own.isEmpty) return levels;
    return groupsOf([...levels, ...own.levels], ({ odds }) => odds)
      .map((group) => ({ odds: group[0].odds, size: sumOf(group, ({ size }) => size) }))
      .sort((left, right) => advantage(side, right.odds, left.odds));
  }

  /** The queue in which a bet rests, or would. */
  queueFor({ terms }: Bet): OrderQueue | undefined {
    return terms.isMine ? this.own.resting[terms.side] : this.orderBook?.queueOf(terms.side);
  }
}
