import {
  chunksOf,
  type Draft,
  type Encoded,
  MAX_TIMER_MS,
  type Scheduler,
  type Timer,
} from 'betfair-aping/runtime/entries/core';
import type {
  ChangeType,
  MarketChangeMessage,
  OrderChangeMessage,
  OrderSubscriptionRequest,
} from 'betfair-aping/stream';
import type { View } from './history';
import type { ServerSettings } from './server-settings';
import type { Snapshot, Topic } from './source';

export type Terms = Draft<Omit<Encoded<OrderSubscriptionRequest>, 'orderFilter'>>;
export type ServedChange = Draft<MarketChangeMessage & Pick<OrderChangeMessage, 'oc'>>;

/** Where a subscription's messages go. */
export interface MessageSink {
  /** For heartbeats and conflation. */
  clock: Scheduler;
  /** True while the client is not reading what it was sent. */
  isBlocked(): boolean;
  send(message: ServedChange): void;
}

const DEFAULT_HEARTBEAT_MS = 5000;
const MIN_HEARTBEAT_MS = 500;
const MAX_CONFLATION_MS = 120_000;
const LAGGING = 503;

function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

/** One subscription on the server. */
export class ServerSubscription {
  readonly #conflateMs: number;
  readonly #heartbeatMs: number;
  #heartbeat: Timer | undefined;
  #conflation: Timer | undefined;
  #relay: { stop(): void } | undefined;
  #sentAt = 0;
  #view: View = new Map();
  #clk = '';

  constructor(
    private readonly id: number | undefined,
    private readonly topic: Topic,
    private readonly terms: Terms,
    private readonly settings: ServerSettings,
    private readonly sink: MessageSink,
  ) {
    this.#conflateMs = clamp(terms.conflateMs ?? 0, 0, MAX_CONFLATION_MS);
    this.#heartbeatMs = settings.isLossless
      ? MAX_TIMER_MS
      : clamp(terms.heartbeatMs ?? DEFAULT_HEARTBEAT_MS, MIN_HEARTBEAT_MS, DEFAULT_HEARTBEAT_MS);
  }

  /** True when the source passes on its changes itself, so there is nothing to publish. */
  get isRelayed(): boolean {
    return this.#relay !== undefined;
  }

  /** Sends an image or, from a view that it was shown before, what it has missed. */
  start(initialClk: string, resumed: View | undefined): void {
    const { selection } = this.topic;
    if (selection && this.#conflateMs === 0) {
      this.#relay = this.settings.relay?.(selection, (message) => this.sink.send(message));
    }
    this.#view = resumed ?? new Map();
    this.#send(this.#advance(!resumed), resumed ? 'RESUB_DELTA' : 'SUB_IMAGE', {
      // What is relayed is in no view, so it cannot be resumed from one.
      initialClk: this.#relay ? undefined : initialClk,
      conflateMs: this.#conflateMs,
      heartbeatMs: this.#heartbeatMs,
    });
    this.#scheduleHeartbeat(this.#heartbeatMs);
  }

  publish(): void {
    if (this.#relay) return;
    if (this.#conflateMs === 0) return this.#update();
    this.#conflation ??= this.sink.clock.after(this.#conflateMs, () => {
      this.#conflation = undefined;
      this.#update();
    });
  }

  beat(): void {
    if (this.sink.isBlocked()) return;
    this.sink.send({ ...this.#heading('HEARTBEAT'), clk: this.#clk });
  }

  stop(): void {
    this.#heartbeat?.cancel();
    this.#conflation?.cancel();
    this.#relay?.stop();
  }

  #scheduleHeartbeat(delayMs: number): void {
    const { clock } = this.sink;
    this.#heartbeat = clock.after(delayMs, () => {
      const leftMs = this.#sentAt + this.#heartbeatMs - clock.elapsedMs();
      this.#scheduleHeartbeat(leftMs < 1 ? this.#heartbeatMs : leftMs);
      if (leftMs < 1) this.beat();
    });
  }

  /** A slow client's changes are merged, and sent once it has caught up. */
  #update(): void {
    const changes = this.sink.isBlocked() ? [] : this.#advance(false);
    if (changes.length > 0) this.#send(changes);
  }

  #advance(isFirst: boolean): object[] {
    const view = new Map<string, Snapshot>();
    const changes = this.topic.snapshots().flatMap((snapshot) => {
      const before = this.#view.get(snapshot.marketId);
      view.set(snapshot.marketId, snapshot);
      if (before === snapshot || (isFirst && snapshot.isClosed)) return [];
      return this.topic.change(before, snapshot, isFirst) ?? [];
    });
    this.#view = view;
    return changes;
  }

  #send(changes: object[], ct?: ChangeType, opening: ServedChange = {}): void {
    const { settings, sink, terms, topic } = this;
    const size = terms.segmentationEnabled ? Math.max(1, settings.marketsPerSegment) : Infinity;
    const segments = changes.length > size ? chunksOf(changes, size) : [changes];
    this.#clk = settings.history.clkOf(this.#view);
    this.#sentAt = sink.clock.elapsedMs();
    segments.forEach((segment, index) => {
      const message = this.#heading(ct);
      const isLast = index === segments.length - 1;
      if (segments.length > 1) {
        message.segmentType = index === 0 ? 'SEG_START' : isLast ? 'SEG_END' : 'SEG';
      }
      if (isLast) Object.assign(message, opening, { clk: this.#clk });
      message[topic.op === 'mcm' ? 'mc' : 'oc'] = segment;
      sink.send(message);
    });
  }

  #heading(ct: ChangeType | undefined): ServedChange {
    const { source, isLagging } = this.settings;
    return {
      op: this.topic.op,
      id: this.id,
      ct,
      pt: source.now(),
      status: isLagging ? LAGGING : undefined,
    };
  }
}
