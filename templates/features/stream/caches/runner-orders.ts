import { isList, isObject } from 'betfair-aping/runtime/entries/core';
import type { Order, OrderRunnerChange, StrategyMatchChange } from 'betfair-aping/stream';
import { Ladder } from './ladder';
import { entriesOf } from './lenient';
import { summaryOf } from './order-summary';
import type { Matched, RunnerPosition, StreamedOrder } from './views';

class Matches {
  readonly #ladders = { mb: new Ladder('rising'), ml: new Ladder('rising') };

  get view(): Matched {
    return { matchedBacks: this.#ladders.mb.view, matchedLays: this.#ladders.ml.view };
  }

  apply(change: Pick<StrategyMatchChange, 'mb' | 'ml'>): void {
    for (const side of ['mb', 'ml'] as const) {
      const points = change[side];
      if (isList(points) && points.length === 0) this.#ladders[side] = new Ladder('rising');
      else this.#ladders[side].update(points);
    }
  }
}

/** All that the stream has said of the account's orders on one runner. */
export class RunnerOrders {
  readonly #orders = new Map<string, { order: Order; summary?: StreamedOrder }>();
  /** The ids of the executable orders, which are few however many have completed. */
  readonly #executable = new Set<string>();
  #position: RunnerPosition | undefined;
  /** A `Map`, as the keys are the customer's own text. */
  readonly #byStrategy = new Map<string, Matches>();
  #overall = new Matches();

  constructor(
    private readonly where: Pick<StreamedOrder, 'marketId' | 'selectionId' | 'handicap'>,
  ) {}

  get summaries(): StreamedOrder[] {
    return this.#summariesOf(this.#orders.keys());
  }

  get executable(): StreamedOrder[] {
    return this.#summariesOf(this.#executable);
  }

  /** The same object until the runner changes. */
  get position(): RunnerPosition {
    const { selectionId, handicap } = this.where;
    this.#position ??= {
      selectionId,
      handicap,
      ...this.#overall.view,
      byStrategy: new Map(Array.from(this.#byStrategy, ([name, { view }]) => [name, view])),
      orders: Array.from(this.#orders.values(), ({ order }) => order),
    };
    return this.#position;
  }

  order(betId: string): Order | undefined {
    return this.#orders.get(betId)?.order;
  }

  #summariesOf(betIds: Iterable<string>): StreamedOrder[] {
    const summaries: StreamedOrder[] = [];
    for (const betId of betIds) {
      const entry = this.#orders.get(betId);
      if (!entry) continue;
      entry.summary ??= summaryOf(entry.order, this.where);
      summaries.push(entry.summary);
    }
    return summaries;
  }

  apply(change: OrderRunnerChange): void {
    this.#position = undefined;
    if (change.fullImage === true) {
      this.#orders.clear();
      this.#executable.clear();
      this.#byStrategy.clear();
      this.#overall = new Matches();
    }
    for (const order of entriesOf(change.uo)) {
      const betId = String(order.id);
      // Replaced, never merged: a void takes fields away.
      this.#orders.set(betId, { order });
      if (order.status === 'EC') this.#executable.delete(betId);
      else this.#executable.add(betId);
    }
    this.#overall.apply(change);
    for (const [strategy, matched] of Object.entries(change.smc ?? {})) {
      if (!isObject(matched)) continue;
      const matches = this.#byStrategy.get(strategy) ?? new Matches();
      this.#byStrategy.set(strategy, matches);
      matches.apply(matched);
    }
  }
}
