import type { Timer } from 'betfair-aping/runtime/entries/core';
import type { ChangeMessage } from '../wire/message-reader';
import type { StreamError } from './errors';
import { LineSocket, type SocketListener } from './line-socket';
import type { LiveSubscription, SubscribedContext } from './subscription';
import { Watchdog, type Watched } from './watchdog';

export interface ProtocolListener {
  /** The server has taken the token. */
  authenticated(): void;
  /** A subscription has its image, or has caught up. */
  caughtUp(): void;
  /** Everything in one read has been applied. */
  read(): void;
  /** How long an established subscription that was refused is to wait, before it is sent again. */
  pauseAfter(error: StreamError): number;
  /** Such a refusal has come, and the connection goes on. */
  recovering(error: StreamError): void;
  /** `blamed` are the subscriptions that the failure is about, if it is not about them all. */
  failed(error: StreamError, blamed?: readonly LiveSubscription[]): void;
}

/** These can be about one request. Any other code is about the connection. */
const REQUEST_CODES = [
  'INVALID_INPUT',
  'INVALID_REQUEST',
  'NOT_AUTHORIZED',
  'INVALID_CLOCK',
  'SUBSCRIPTION_LIMIT_EXCEEDED',
];

interface SentRequest {
  id: number;
  sentAt: number;
  subscription: LiveSubscription;
}

/** What the server has been asked for, of one kind. */
interface Slot {
  op: LiveSubscription['op'];
  /** Taken by the server. */
  active?: SentRequest | undefined;
  /** Sent, and not yet answered. */
  asked?: SentRequest | undefined;
  /** The pause after a refusal. */
  pause?: Timer | undefined;
}

/** What is said on one connection: it authenticates, subscribes, and sorts the answers. */
export class StreamProtocol implements SocketListener, Watched {
  readonly socket: LineSocket;
  connectionsAvailable: number | undefined;
  readonly #markets: Slot = { op: 'marketSubscription' };
  readonly #orders: Slot = { op: 'orderSubscription' };
  readonly #slots = [this.#markets, this.#orders];
  readonly #watchdog: Watchdog;
  readonly #openedAt: number;
  #authenticationId: number | undefined;
  #isAuthenticated = false;
  /** The `heartbeat` request whose answer will prove that everything before it has been read. */
  #probe: { id: number; sentAt: number } | undefined;

  constructor(
    private readonly context: SubscribedContext,
    private readonly token: string,
    private readonly listener: ProtocolListener,
  ) {
    this.#openedAt = context.now();
    this.#watchdog = new Watchdog(context, this);
    this.socket = new LineSocket(context, this);
    this.#watchdog.schedule();
  }

  /** Sends what is due. Requests of a kind go one at a time, so that each answer is clear. */
  subscribe(): void {
    if (!this.#isAuthenticated || this.socket.isClosed) return;
    for (const slot of this.#slots) {
      const ofKind = this.#subscriptionsOf(slot);
      // In a pause, a replacement may still be tried, as its criteria may be narrower.
      const next = slot.active ? ofKind.indexOf(slot.active.subscription) + 1 : 0;
      const subscription = slot.pause
        ? ofKind.find(({ isEstablished }) => !isEstablished)
        : ofKind[next];
      if (slot.asked || !subscription || subscription === slot.active?.subscription) continue;
      slot.asked = { id: this.context.nextId(), sentAt: this.context.now(), subscription };
      this.socket.send(subscription.request(slot.asked.id));
      this.#watchdog.restart();
    }
  }

  close(): void {
    this.socket.close();
    this.#watchdog.stop();
    for (const { pause } of this.#slots) pause?.cancel();
  }

  opened(): void {
    this.#authenticationId = this.context.nextId();
    this.socket.send({
      op: 'authentication',
      id: this.#authenticationId,
      appKey: this.context.appKey,
      session: this.token,
    });
  }

  accepted(id: number | undefined, connectionsAvailable: number | undefined): void {
    const slot = this.#slots.find(({ asked }) => asked && asked.id === id);
    const probe = this.#probe;
    if (slot) this.#activate(slot);
    else if (probe && probe.id === id) {
      this.#probe = undefined;
      for (const { freshness } of this.flowing()) {
        freshness.proved(probe.sentAt, this.context.now());
      }
      this.#watchdog.schedule();
      for (const subscription of this.flowing()) this.#probeFor(subscription);
    } else if (
      !this.#isAuthenticated &&
      (id ?? this.#authenticationId) === this.#authenticationId
    ) {
      this.#isAuthenticated = true;
      this.connectionsAvailable = connectionsAvailable;
      this.listener.authenticated();
    }
    this.subscribe();
  }

  refused(id: number | undefined, error: StreamError, isClosing: boolean): void {
    const blamed = REQUEST_CODES.includes(error.errorCode)
      ? this.#blamedFor(id, error.errorCode)
      : [];
    const isLimit = error.errorCode === 'SUBSCRIPTION_LIMIT_EXCEEDED';
    // It is about a request that has been replaced since.
    if (isLimit && !isClosing && blamed.length === 0) return;
    if (isClosing || blamed.length === 0 || error.errorCode === 'INVALID_CLOCK') {
      this.close();
      return this.listener.failed(
        error,
        blamed.length > 0 ? blamed.map(({ subscription }) => subscription) : undefined,
      );
    }
    for (const { subscription } of blamed) {
      const slot = subscription.op === 'marketSubscription' ? this.#markets : this.#orders;
      // Nobody knows whether the earlier subscription goes on, so it is sent again.
      slot.active?.subscription.interrupt();
      slot.active = undefined;
      slot.asked = undefined;
      if (isLimit && subscription.isEstablished) this.#retryLater(slot, subscription, error);
      else subscription.end(error, error);
    }
    this.subscribe();
  }

  changed(message: ChangeMessage, line: string | undefined): void {
    const slot = message.op === 'mcm' ? this.#markets : this.#orders;
    // Its changes show that a request was taken, even if they overtake its status.
    if (slot.asked && slot.asked.id === message.id) {
      this.#activate(slot);
      this.subscribe();
    }
    const { active } = slot;
    if (!active || (message.id ?? active.id) !== active.id || active.subscription.isClosed) return;
    const { subscription } = active;
    if (subscription.isFlowing) subscription.receive(message, line);
    else this.#catchUp(slot, active, message, line);
    if (message.segmentType) this.#watchdog.read(this.context.now(), true);
    if (subscription.isFlowing && subscription.freshness.needsProof) this.#probeFor(subscription);
    if (message.heartbeatMs !== undefined) this.#watchdog.schedule();
    if (subscription.heldLength > this.context.engine.settings.maxResponseBytes) {
      this.socket.fail('LINE_TOO_LONG', 'the segments of a message are over maxResponseBytes');
    }
  }

  read(lineCount: number): void {
    this.#watchdog.read(this.context.now(), lineCount === 0);
    this.listener.read();
  }

  failed(error: StreamError): void {
    this.close();
    this.listener.failed(error);
  }

  flowing(): LiveSubscription[] {
    return this.#slots.flatMap(({ active }) =>
      active?.subscription.isFlowing ? active.subscription : [],
    );
  }

  waitingSince(): number | undefined {
    if (!this.#isAuthenticated) return this.#openedAt;
    const waiting = this.#unfinishedRequests().filter(({ subscription }) => !subscription.isClosed);
    // A request that its caller has given up on still holds its slot until it is answered.
    const unanswered = this.#slots.flatMap(({ asked }) => asked ?? []);
    const times = [...waiting, ...unanswered].map(({ sentAt }) => sentAt);
    return times.length > 0 ? Math.min(...times) : undefined;
  }

  probingSince(): number | undefined {
    return this.#probe?.sentAt;
  }

  silent(detail: string): void {
    for (const { subscription } of this.#unfinishedRequests()) subscription.catchUpTimedOut();
    this.socket.fail('CONNECTION_LOST', detail);
  }

  #catchUp(
    slot: Slot,
    { subscription, sentAt }: SentRequest,
    message: ChangeMessage,
    line: string | undefined,
  ): void {
    const patienceMs = 2 * (message.heartbeatMs ?? subscription.freshness.heartbeatMs);
    subscription.receive(message, line, {
      askedAt: sentAt,
      wasPaused: this.#watchdog.wasPausedFor(patienceMs),
    });
    if (!subscription.isFlowing) return;
    // Only now is it sure to replace the earlier ones. Had it failed, they would have resumed.
    const ofKind = this.#subscriptionsOf(slot);
    for (const earlier of ofKind.slice(0, ofKind.indexOf(subscription))) earlier.close();
    this.#watchdog.read(this.context.now(), true);
    this.#watchdog.schedule();
    this.listener.caughtUp();
  }

  #probeFor({ freshness }: LiveSubscription): void {
    if (this.#probe || !freshness.needsProof) return;
    this.#probe = { id: this.context.nextId(), sentAt: this.context.now() };
    this.socket.send({ op: 'heartbeat', id: this.#probe.id });
    this.#watchdog.schedule();
  }

  /** The requests that have yet to be answered, or to catch up. */
  #unfinishedRequests(): SentRequest[] {
    return this.#slots.flatMap(
      ({ asked, active }) => asked ?? (active && !active.subscription.isFlowing ? active : []),
    );
  }

  /** A refusal may have no id. It is then put down to the requests that it could be about. */
  #blamedFor(id: number | undefined, code: string): SentRequest[] {
    const named = this.#slots
      .flatMap(({ asked, active }) => [asked, active])
      .find((sent) => sent && sent.id === id);
    if (named) return [named];
    if (code === 'SUBSCRIPTION_LIMIT_EXCEEDED') {
      const sent = this.#markets.asked ?? this.#markets.active;
      return sent ? [sent] : [];
    }
    const unfinished = this.#unfinishedRequests();
    const isNew = ({ subscription }: SentRequest): boolean => !subscription.isEstablished;
    // The server answers in order, so the refusal is about the earliest that has had no answer.
    const suspects = unfinished.filter((sent) =>
      code === 'INVALID_CLOCK' ? !isNew(sent) : isNew(sent),
    );
    return suspects.sort((left, right) => left.id - right.id).slice(0, 1);
  }

  #retryLater(slot: Slot, subscription: LiveSubscription, error: StreamError): void {
    subscription.interrupt(error);
    slot.pause?.cancel();
    slot.pause = this.context.clock.after(this.listener.pauseAfter(error), () => {
      slot.pause = undefined;
      this.subscribe();
    });
    this.listener.recovering(error);
  }

  #subscriptionsOf({ op }: Slot): LiveSubscription[] {
    return [...this.context.subscriptions].filter((subscription) => subscription.op === op);
  }

  #activate(slot: Slot): void {
    slot.active?.subscription.interrupt();
    slot.active = slot.asked;
    slot.asked = undefined;
  }
}
