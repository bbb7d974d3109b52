import {
  CLASSIC_LADDER,
  FINEST_LADDER,
  type PriceLadder,
} from 'betfair-aping/runtime/market/price-ladder';
import type { MarketStatus } from 'betfair-aping/sports';
import type { MarketSpec, RunnerRef } from '../options';
import { Bet, type BetTerms, type Trade } from './bet';
import type { Clock } from './clock';
import { type Intent, planFills } from './fills';
import { factsOf, type MarketFacts } from './market-facts';
import { type Odds, type Pennies, sumOf } from './money';
import { RunnerBook } from './runner-book';

/** One market's state and order books. The rules for who may do what are its callers'. */
export class Market {
  readonly facts: MarketFacts;
  readonly runners: readonly RunnerBook[];
  readonly ladder: PriceLadder;
  /** The account's own bets, oldest first. */
  readonly mine: Map<string, Bet> = new Map();
  /** The other customers' bets. */
  readonly others: Map<string, Bet> = new Map();
  /** Goes up with every change, to its orders as well. */
  revision: number = 0;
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
  /** The account has been shown virtual prices here. */
  hasShownVirtualPrices: boolean = false;

  constructor(
    spec: MarketSpec,
    readonly clock: Clock,
    private readonly nextId: () => string,
    private readonly onChange: () => void,
  ) {
    this.facts = factsOf(spec, clock.now);
    this.runners = spec.runners.map((runner) => new RunnerBook(runner));
    this.ladder = this.facts.priceLadder === 'FINEST' ? FINEST_LADDER : CLASSIC_LADDER;
  }

  get activeRunners(): RunnerBook[] {
    return this.runners.filter(({ status }) => status === 'ACTIVE');
  }

  /** False on a handicap market, where each runner wins or loses by itself. */
  get hasFixedWinners(): boolean {
    return this.facts.bettingType === 'ODDS';
  }

  /** Both sides of each match count, as they do at Betfair. */
  get totalMatched(): Pennies {
    return sumOf(this.runners, totalMatchedOn);
  }

  get totalAvailable(): Pennies {
    return sumOf(this.runners, (runner) =>
      sumOf([...runner.levelsFor('BACK'), ...runner.levelsFor('LAY')], ({ size }) => size),
    );
  }

  runner(ref: RunnerRef): RunnerBook | undefined {
    const { selectionId, handicap = 0 } = typeof ref === 'number' ? { selectionId: ref } : ref;
    return this.runners.find(
      (runner) => runner.selectionId === selectionId && runner.handicap === handicap,
    );
  }

  /** The runner of terms that have been checked. */
  runnerOf(terms: BetTerms): RunnerBook {
    return this.runner(terms) as RunnerBook;
  }

  changed(isMaterial: boolean): void {
    this.version++;
    if (isMaterial) this.materialVersion = this.version;
    this.touch();
  }

  touch(): void {
    this.revision++;
    this.onChange();
  }

  /** Gives a bet its id, without showing it to the book. */
  register(terms: BetTerms): Bet {
    const runner = this.runnerOf(terms);
    const bet: Bet = new Bet(this.nextId(), { ...terms }, this.clock.now, this.version, () => {
      runner.recount(bet);
      this.touch();
    });
    runner.bets.push(bet);
    (terms.isMine ? this.mine : this.others).set(bet.betId, bet);
    bet.changed();
    return bet;
  }

  /** Matches what it can, and queues the rest or, for fill-or-kill, cancels it. */
  place(intent: Intent): Bet {
    if (intent.orderType !== 'LIMIT') return this.register(intent);
    const runner = this.runnerOf(intent);
    const { fills, size } = planFills(intent, runner.offersTo(intent.side));
    const bet = this.register({ ...intent, size });
    for (const fill of fills) this.match([bet, fill.offer], fill.size, fill.offer.terms.odds);
    if (intent.leastFill !== undefined) bet.end('cancelled', this.clock.now);
    else if (bet.remaining > 0) runner.rest(bet);
    return bet;
  }

  match(
    bets: readonly [Bet, Bet],
    size: Pennies,
    odds: Odds,
    isAtStartingPrice: boolean = false,
  ): void {
    const time = (this.lastMatchedAt = this.clock.now);
    const trade: Trade = {
      matchId: this.nextId(),
      size,
      odds,
      time,
      isAtStartingPrice,
      isReduced: false,
    };
    for (const bet of bets) bet.fill(trade);
    this.runnerOf(bets[0].terms).record(trade);
  }

  /** Lapses the unmatched part of the LIMIT orders that `test` picks. */
  lapse(test: (terms: BetTerms) => boolean): void {
    for (const bet of this.runners.flatMap(({ bets }) => bets)) {
      if (!bet.awaitsStartingPrice && test(bet.terms)) bet.end('lapsed', this.clock.now);
    }
  }
}

export function totalMatchedOn({ traded }: RunnerBook): Pennies {
  return 2 * sumOf(traded.values(), (size) => size);
}
