import { isList, isObject } from 'betfair-aping/runtime/validation/primitives';
import type { CurrentOrderSummary } from 'betfair-aping/sports';
import type { Order, OrderRunnerChange, StrategyMatchChange } from 'betfair-aping/stream';
import { Ladder } from './ladder';
import { entriesOf } from './lenient';
import { summaryOf } from './order-summary';
import type { Matched, RunnerPosition } from './views';

class Matches {
  readonly #ladders = { mb: new Ladder('rising'), ml: new Ladder('rising') };

  get view(): Matched {
    return { matchedBacks: this.#ladders.mb.view, matchedLays: this.#ladders.ml.view };
  }

  apply(change: StrategyMatchChange): void {
    for (const side of ['mb', 'ml'] as const) {
      const points = change[side];
      if (isList(points) && points.length === 0) this.#ladders[side] = new Ladder('rising');
      else this.#ladders[side].update(points);
    }
  }
}

/** All that the stream has said of the account's orders on one runner. */
export class RunnerOrders {
  readonly #orders = new Map<string, { order: Order; summary?: CurrentOrderSummary }>();
  /** A `Map`, as the keys are the customer's own text. */
  readonly #byStrategy = new Map<string, Matches>();
  #overall = new Matches();

  constructor(
    private readonly where: Pick<CurrentOrderSummary, 'marketId' | 'selectionId' | 'handicap'>,
  ) {}

  get summaries(): CurrentOrderSummary[] {
    return Array.from(
      this.#orders.values(),
      (entry) => (entry.summary ??= summaryOf(entry.order, this.where)),
    );
  }

  get position(): RunnerPosition {
    const { selectionId, handicap } = this.where;
    return {
      selectionId,
      handicap,
      ...this.#overall.view,
      byStrategy: new Map(Array.from(this.#byStrategy, ([name, { view }]) => [name, view])),
      orders: Array.from(this.#orders.values(), ({ order }) => order),
    };
  }

  apply(change: OrderRunnerChange): void {
    if (change.fullImage === true) {
      this.#orders.clear();
      this.#byStrategy.clear();
      this.#overall = new Matches();
    }
    // Replaced, never merged: a void takes fields away.
    for (const order of entriesOf(change.uo)) this.#orders.set(String(order.id), { order });
    this.#overall.apply(change);
    for (const [strategy, matched] of Object.entries(change.smc ?? {})) {
      if (!isObject(matched)) continue;
      const matches = this.#byStrategy.get(strategy) ?? new Matches();
      this.#byStrategy.set(strategy, matches);
      matches.apply(matched);
    }
  }
}
