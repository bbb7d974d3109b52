import type { Encoded } from 'betfair-aping/runtime/definition/service';
import { chunksOf } from 'betfair-aping/runtime/support/chunks';
import type { ChangeType, OrderSubscriptionRequest } from 'betfair-aping/stream';
import type { Topic } from './board';
import type { History, View } from './history';

export type Terms = Omit<Encoded<OrderSubscriptionRequest>, 'orderFilter'>;

export interface Outlet {
  history: History;
  /** What every message says of the moment: its time, and any lag. */
  stamp(): { pt: number; status: number | undefined };
  marketsPerSegment(): number;
  /** True while the client is not reading what it was sent. */
  isBlocked(): boolean;
  send(message: object): void;
}

const DEFAULT_HEARTBEAT_MS = 5000;
const LONGEST_CONFLATION_MS = 120_000;

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** One subscription on the server. */
export class Subscriber {
  readonly #conflateMs: number;
  readonly #heartbeatMs: number;
  readonly #heartbeat: ReturnType<typeof setInterval>;
  #conflation: ReturnType<typeof setTimeout> | undefined;
  #view: View = new Map();
  #clk = '';

  constructor(
    private readonly id: unknown,
    private readonly topic: Topic,
    private readonly terms: Terms,
    private readonly outlet: Outlet,
  ) {
    this.#conflateMs = clamp(terms.conflateMs ?? 0, 0, LONGEST_CONFLATION_MS);
    this.#heartbeatMs = clamp(terms.heartbeatMs ?? DEFAULT_HEARTBEAT_MS, 500, DEFAULT_HEARTBEAT_MS);
    this.#heartbeat = setInterval(() => this.beat(), this.#heartbeatMs);
  }

  /** Sends an image or, from a view that it was shown before, what it has missed. */
  start(initialClk: string, resumed: View | undefined): void {
    this.#view = resumed ?? new Map();
    this.#send(this.#advance(!resumed), resumed ? 'RESUB_DELTA' : 'SUB_IMAGE', {
      initialClk,
      conflateMs: this.#conflateMs,
      heartbeatMs: this.#heartbeatMs,
    });
  }

  publish(): void {
    if (this.#conflateMs === 0) return this.#update();
    this.#conflation ??= setTimeout(() => {
      this.#conflation = undefined;
      this.#update();
    }, this.#conflateMs);
  }

  beat(): void {
    if (this.outlet.isBlocked()) return;
    this.outlet.send({ ...this.#heading('HEARTBEAT'), clk: this.#clk });
  }

  stop(): void {
    clearInterval(this.#heartbeat);
    clearTimeout(this.#conflation);
  }

  /** A slow client's changes are merged, and sent once it has caught up. */
  #update(): void {
    const changes = this.outlet.isBlocked() ? [] : this.#advance(false);
    if (changes.length > 0) this.#send(changes);
  }

  #advance(isFirst: boolean): object[] {
    const view = new Map(this.#view);
    const changes = this.topic.pictures().flatMap((picture) => {
      const before = view.get(picture.marketId);
      view.set(picture.marketId, picture);
      if (before === picture || (isFirst && picture.isClosed)) return [];
      return this.topic.change(before, picture, isFirst) ?? [];
    });
    this.#view = view;
    return changes;
  }

  #send(changes: readonly object[], ct?: ChangeType, opening: object = {}): void {
    const { outlet, terms, topic } = this;
    const size = terms.segmentationEnabled ? Math.max(1, outlet.marketsPerSegment()) : Infinity;
    const segments = changes.length > size ? chunksOf(changes, size) : [changes];
    this.#clk = outlet.history.clkOf(this.#view);
    this.#heartbeat.refresh();
    segments.forEach((segment, index) => {
      const isLast = index === segments.length - 1;
      const part = index === 0 ? 'SEG_START' : isLast ? 'SEG_END' : 'SEG';
      outlet.send({
        ...this.#heading(ct),
        segmentType: segments.length > 1 ? part : undefined,
        ...(isLast && { ...opening, clk: this.#clk }),
        [topic.op === 'mcm' ? 'mc' : 'oc']: segment,
      });
    });
  }

  #heading(ct: ChangeType | undefined): object {
    return { op: this.topic.op, id: this.id, ct, ...this.outlet.stamp() };
  }
}
