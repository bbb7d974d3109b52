import type { StatusMessage } from 'betfair-aping/stream';
import type { ChangeMessage } from '../wire/message-reader';
import { Connection, type ConnectionListener, type ConnectionSettings } from './connection';
import type { StreamError } from './errors';
import type { Feed } from './feed';

export interface ConversationSettings extends ConnectionSettings {
  /** The most that the segments of one message may add up to. */
  maxMessageBytes: number;
  /** Oldest first. Of each kind, the oldest is the one in use, and the rest wait to replace it. */
  feeds: ReadonlySet<Feed>;
  nextId(): number;
}

export interface ConversationListener extends Pick<ConnectionListener, 'caughtUp' | 'failed'> {
  subscribed(): void;
}

const CHANGES = { marketSubscription: 'mcm', orderSubscription: 'ocm' } as const;
const DEFAULT_HEARTBEAT_MS = 5000;

/** What the server has been asked for, of one kind. */
interface Slot {
  /** Taken by the server. */
  active?: { id: number; feed: Feed } | undefined;
  /** Sent, and not yet answered. */
  asked?: { id: number; feed: Feed } | undefined;
}

/** What is said on one connection: it authenticates, subscribes, and sorts the answers. */
export class Conversation implements ConnectionListener {
  readonly connection: Connection;
  connectionsAvailable: number | undefined;
  readonly #slots: Record<ChangeMessage['op'], Slot> = { mcm: {}, ocm: {} };
  #authenticationId: number | undefined;
  #isAuthenticated = false;

  constructor(
    private readonly settings: ConversationSettings,
    private readonly identity: { appKey: string; session: string },
    private readonly listener: ConversationListener,
  ) {
    this.connection = new Connection(settings, this);
  }

  /** Sends what is due. Requests of a kind go one at a time, so that each answer is clear. */
  subscribe(): void {
    if (!this.#isAuthenticated) return;
    for (const [op, slot] of Object.entries(this.#slots)) {
      const feeds = this.#feedsOf(op);
      const feed = feeds[slot.active ? feeds.indexOf(slot.active.feed) + 1 : 0];
      if (slot.asked || !feed) continue;
      slot.asked = { id: this.settings.nextId(), feed };
      this.connection.send(feed.request(slot.asked.id));
    }
  }

  opened(): void {
    const id = (this.#authenticationId = this.settings.nextId());
    this.connection.send({ op: 'authentication', id, ...this.identity });
  }

  answered(status: StatusMessage, refusal?: StreamError): void {
    const slots = Object.values(this.#slots);
    // A refusal may have no id, and only a market subscription can be over the limit.
    const slot =
      slots.find(({ asked }) => asked && asked.id === status.id) ?? (refusal && this.#slots.mcm);
    if (slot?.asked) {
      if (refusal) this.#refuse(slot, slot.asked.feed, refusal);
      else this.#accept(slot);
    } else if (refusal) slot?.active?.feed.end(refusal, refusal);
    else if (
      !this.#isAuthenticated &&
      (status.id ?? this.#authenticationId) === this.#authenticationId
    ) {
      this.#isAuthenticated = true;
      this.connectionsAvailable = status.connectionsAvailable;
    }
    this.subscribe();
  }

  changed(message: ChangeMessage, line: string): void {
    const slot = this.#slots[message.op];
    // Its changes show that a request was taken, even if they overtake its status.
    if (slot.asked && slot.asked.id === message.id) {
      this.#accept(slot);
      this.subscribe();
    }
    const { active } = slot;
    if (!active || (message.id ?? active.id) !== active.id) return;
    const { feed } = active;
    if (feed.state === 'closed') return;
    const wasEstablished = feed.isEstablished;
    feed.receive(message, line);
    if (feed.isEstablished && !wasEstablished) {
      // Only now is it sure to replace the earlier ones. Had it failed, they would have resumed.
      const feeds = this.#feedsOf(message.op);
      for (const earlier of feeds.slice(0, feeds.indexOf(feed))) earlier.close();
    }
    if (message.heartbeatMs !== undefined) this.#expectHeartbeats();
    if (feed.heldLength > this.settings.maxMessageBytes) {
      this.connection.fail('LINE_TOO_LONG', 'the segments of a message are over maxResponseBytes');
    }
  }

  caughtUp(): void {
    this.listener.caughtUp();
  }

  failed(error: StreamError): void {
    this.listener.failed(error);
  }

  /** Each subscription has heartbeats of its own, so the quicker one sets the pace. */
  #expectHeartbeats(): void {
    const intervals = Object.values(this.#slots).flatMap(({ active }) => {
      const intervalMs = active?.feed.heartbeatMs ?? 0;
      return active ? (intervalMs > 0 ? intervalMs : DEFAULT_HEARTBEAT_MS) : [];
    });
    this.connection.expectHeartbeats(Math.min(...intervals));
  }

  #feedsOf(op: string): Feed[] {
    return [...this.settings.feeds].filter((feed) => CHANGES[feed.op] === op);
  }

  #accept(slot: Slot): void {
    slot.active?.feed.interrupt();
    slot.active = slot.asked;
    slot.asked = undefined;
    this.#expectHeartbeats();
    this.listener.subscribed();
  }

  /** Nobody knows whether the earlier subscription goes on, so it is sent again. */
  #refuse(slot: Slot, refused: Feed, refusal: StreamError): void {
    slot.active?.feed.interrupt();
    slot.active = slot.asked = undefined;
    refused.end(refusal, refusal);
  }
}
