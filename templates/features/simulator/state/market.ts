import {
  CLASSIC_LADDER,
  FINEST_LADDER,
  lineLadder,
  type PriceLadder,
  type Scheduler,
  sumOf,
} from 'betfair-aping/runtime/entries/core';
import type { MarketStatus } from 'betfair-aping/sports';
import type { MarketDefinition as StreamDefinition } from 'betfair-aping/stream';
import type { RunnerRef, RunnerSpec } from '../options';
import {
  Bet,
  type BetTerms,
  compareBetIds,
  othersLimitOrder,
  type RestingMoney,
  type Trade,
} from './bet';
import type { Liquidity } from './liquidity';
import type { MarketFacts } from './market-facts';
import { type Level, opposite, type Pennies } from './money';
import type { PayoutTerms } from './payouts';
import { RunnerBook } from './runner-book';

/** What has changed: the account's own orders, or anything else about a market. */
export type ChangedPart = 'own-orders' | 'market';

/** What a recording says of a market. */
export interface RecordedFacts {
  definition: StreamDefinition;
  statedVolume(): Pennies | undefined;
  /** False when it has only the displayed offers, which hold virtual money already. */
  hasRealOffers(): boolean;
}

/** What a market needs of its exchange. */
export interface MarketHost {
  readonly clock: Scheduler;
  nextId(): number;
  /** A number that is higher each time, for places in a queue. */
  nextSequence(): number;
  changed(market: Market, part: ChangedPart): void;
}

/** One market's state and its matching. The rules for who may do what are its callers'. */
export class Market {
  readonly runners: RunnerBook[] = [];
  readonly ladder: PriceLadder;
  readonly payoutTerms: PayoutTerms;
  /** The account's own bets, oldest first. */
  readonly mine: Map<string, Bet> = new Map();
  /** These go up with every change, and with every change to the account's orders. */
  revision: number = 0;
  ordersRevision: number = 0;
  status: MarketStatus = 'OPEN';
  suspendReason: string | undefined;
  inplay: boolean = false;
  bspReconciled: boolean = false;
  /** In seconds. */
  betDelay: number = 0;
  version: number = 1;
  /** An order priced against an earlier version than this lapses. */
  materialVersion: number = 1;
  lastMatchedAt: number | undefined;
  settlement: { time: number; commission: Pennies } | undefined;
  /** Why the account's result cannot be worked out honestly, if it cannot. */
  readonly resultProblems: Set<string> = new Set();
  /** The share of net winnings that is kept, if it is not the account's. */
  commissionRate: number | undefined;
  /** Only for a market that follows a recording: what that says of it. */
  recorded: RecordedFacts | undefined;

  constructor(
    public facts: MarketFacts,
    private readonly host: MarketHost,
  ) {
    const { lineRange, priceLadder, eachWayDivisor } = facts;
    this.payoutTerms = { isLine: lineRange !== undefined, eachWayDivisor };
    this.ladder = lineRange
      ? lineLadder(lineRange)
      : priceLadder === 'FINEST'
        ? FINEST_LADDER
        : CLASSIC_LADDER;
  }

  get clock(): Scheduler {
    return this.host.clock;
  }

  get activeRunners(): RunnerBook[] {
    return this.runners.filter(({ status }) => status === 'ACTIVE');
  }

  /** How many runners take orders. */
  get openRunnerCount(): number {
    return this.runners.filter(({ shownStatus }) => shownStatus === 'ACTIVE').length;
  }

  /** False where each runner wins or loses by itself, as on a handicap. */
  get hasFixedWinners(): boolean {
    return this.facts.bettingType === 'ODDS' && this.facts.numberOfWinners > 0;
  }

  /** Whether the offers on some runners add up to a price on another. */
  get hasVirtualPrices(): boolean {
    const { facts, recorded } = this;
    if (!this.hasFixedWinners || facts.numberOfWinners !== 1) return false;
    // A recorded market shows them only where they can be taken.
    return (
      !recorded ||
      (facts.crossMatching && recorded.definition.complete !== false && recorded.hasRealOffers())
    );
  }

  /** False for a place market. An each-way market counts, as its prices are those to win. */
  get isWinMarket(): boolean {
    return this.facts.numberOfWinners <= 1 || this.facts.eachWayDivisor !== undefined;
  }

  /** Bets on being placed are void when no more runners remain than there are places. */
  get hasVoidPlaces(): boolean {
    const { numberOfWinners } = this.facts;
    return (
      this.hasFixedWinners && numberOfWinners > 1 && this.activeRunners.length <= numberOfWinners
    );
  }

  get totalMatched(): Pennies {
    return (
      this.recorded?.statedVolume() ??
      sumOf(this.runners, ({ liquidity }) => liquidity.totalMatched)
    );
  }

  get totalAvailable(): Pennies {
    return sumOf(this.runners, (runner) =>
      sumOf([...runner.levelsFor('BACK'), ...runner.levelsFor('LAY')], ({ size }) => size),
    );
  }

  /** The account's orders that have something unmatched, oldest first. */
  get unmatched(): Bet[] {
    return this.runners
      .flatMap(({ own }) => [...own.executable].filter(({ remaining }) => remaining > 0))
      .sort(compareBetIds);
  }

  addRunner(spec: RunnerSpec, liquidity: Liquidity): RunnerBook {
    const runner = new RunnerBook(spec, this.payoutTerms, liquidity);
    this.runners.push(runner);
    return runner;
  }

  runner(ref: RunnerRef): RunnerBook | undefined {
    const { selectionId, handicap = 0 } = typeof ref === 'number' ? { selectionId: ref } : ref;
    return this.runners.find((one) => one.selectionId === selectionId && one.handicap === handicap);
  }

  /** The runner of terms that have been checked. */
  runnerOf(terms: BetTerms): RunnerBook {
    return this.runner(terms) as RunnerBook;
  }

  /** Moves to a new version. After a material change, an order priced on an earlier one lapses. */
  newVersion({ isMaterial }: { isMaterial: boolean }): void {
    this.version++;
    if (isMaterial) this.materialVersion = this.version;
    this.touch();
  }

  touch(): void {
    this.revision++;
    this.host.changed(this, 'market');
  }

  touchOrders(): void {
    this.revision++;
    this.ordersRevision++;
    this.host.changed(this, 'own-orders');
  }

  /** Gives a bet its id, without showing it to the book. */
  register(terms: BetTerms): Bet {
    const { own, orderBook } = this.runnerOf(terms);
    const bet: Bet = new Bet(
      String(this.host.nextId()),
      { ...terms },
      this.clock.now(),
      this.version,
      () => {
        (terms.isMine ? own : orderBook)?.recount(bet);
        if (terms.isMine) this.touchOrders();
        else this.touch();
      },
    );
    if (terms.isMine) {
      own.bets.push(bet);
      this.mine.set(bet.betId, bet);
    } else orderBook?.bets.add(bet);
    bet.changed();
    return bet;
  }

  /** The other side of a match that is not any one customer's: the starting price pool, or Betfair. */
  counterpartyTo(order: Pick<BetTerms, 'selectionId' | 'handicap' | 'side'>, level: Level): Bet {
    return this.register(othersLimitOrder(order, opposite(order.side), level));
  }

  /** Puts what is unmatched of an order at the back of its queue. */
  rest(bet: Bet): void {
    const { own, liquidity } = this.runnerOf(bet.terms);
    bet.sequence = this.host.nextSequence();
    if (bet.terms.isMine) own.resting[bet.terms.side].add(bet);
    liquidity.rested(bet);
  }

  /** A match of recorded trades with a resting order has only the one party. */
  match(
    runner: RunnerBook,
    parties: readonly Pick<RestingMoney, 'fill'>[],
    { size, odds }: Level,
    { isAtStartingPrice = false }: { isAtStartingPrice?: boolean } = {},
  ): void {
    const time = this.clock.now();
    const matchId = String(this.host.nextId());
    const trade: Trade = {
      matchId,
      size,
      odds,
      time,
      isAtStartingPrice,
      isInPlay: this.inplay && !isAtStartingPrice,
      isReduced: false,
    };
    this.lastMatchedAt = time;
    for (const party of parties) party.fill(trade);
    runner.liquidity.matched(trade);
  }

  /** Everybody's orders that have something unmatched. */
  restingBets(): Bet[] {
    return this.runners.flatMap(({ own, liquidity }) =>
      [...own.executable, ...liquidity.bets].filter(({ remaining }) => remaining > 0),
    );
  }

  /** Lapses the unmatched part of the LIMIT orders that `test` picks. */
  lapse(test: (terms: BetTerms) => boolean): void {
    for (const bet of this.restingBets()) if (test(bet.terms)) bet.end('lapsed', this.clock.now());
  }
}
