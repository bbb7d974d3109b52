import { ConfigurationError, type Timer } from 'betfair-aping/runtime/entries/core';
import { onAbort } from './context';
import type { LiveSubscription, SubscribedContext } from './subscription';
import type { JointUpdate, SubscriptionState, UpdatesOptions } from './types';
import type { UpdateLoop, UpdateSource } from './update-loop';

/** The first of these that any subscription is in is the state of the whole. */
const WORST_FIRST: readonly SubscriptionState[] = ['closed', 'catching-up', 'lagging', 'current'];

/** The updates of all of a stream's subscriptions, and of a timer, for one loop. */
export class JointUpdates implements UpdateSource<JointUpdate> {
  /** Those whose updates it takes. A replacement joins once it has its image. */
  #members: LiveSubscription[] = [];
  #loop: UpdateLoop<JointUpdate> | undefined;
  #timer: Timer | undefined;
  #isTickDue = false;
  #isOver = false;
  #release: (() => void) | undefined;

  constructor(
    private readonly context: SubscribedContext,
    private readonly options: UpdatesOptions,
    /** The stream's loops that are running, which it tells of new subscriptions and of its end. */
    private readonly running: Set<JointUpdates>,
    private readonly isStreamClosed: () => boolean,
  ) {}

  begin(loop: UpdateLoop<JointUpdate>): void {
    if (this.running.size > 0 || [...this.context.subscriptions].some((one) => one.loop)) {
      throw new ConfigurationError('A subscription can have only one loop');
    }
    this.#release = onAbort(this.options.signal, () => this.stop());
    this.#loop = loop;
    this.#isOver = this.isStreamClosed() || this.options.signal?.aborted === true;
    this.running.add(this);
    for (const subscription of this.context.subscriptions) {
      if (subscription.isEstablished) this.add(subscription);
    }
    this.#scheduleTick();
  }

  add(subscription: LiveSubscription): void {
    if (this.#members.includes(subscription)) return;
    subscription.loop = this.#loop;
    this.#members.push(subscription);
    this.#loop?.wake();
  }

  stop(): void {
    this.#isOver = true;
    this.#timer?.cancel();
    this.#loop?.wake();
  }

  acknowledge(): void {
    for (const { mailbox } of this.#members) mailbox.acknowledge();
  }

  isReady(): boolean {
    if (this.#isOver || this.#isTickDue) return true;
    for (const { mailbox, isClosed, error } of this.#members) {
      if (isClosed ? error : mailbox.hasNews) return true;
    }
    return this.#members.length > 0 && this.context.subscriptions.size === 0;
  }

  take(): JointUpdate | undefined {
    const failed = this.#members.find(({ isClosed, error }) => isClosed && error);
    if (failed?.error && !failed.mailbox.hasNews) throw failed.error;
    const hasNoneLeft = this.#members.length > 0 && this.context.subscriptions.size === 0;
    if (this.#isOver || (hasNoneLeft && !failed)) return undefined;

    const update: JointUpdate = {
      markets: [],
      orders: [],
      now: this.context.clock.now(),
      state: 'current',
      isImage: false,
    };
    let openCount = 0;
    for (const member of this.#members) {
      if (member.isClosed && !member.error) continue;
      const { changed, state, isImage } = member.take();
      update[member.op === 'marketSubscription' ? 'markets' : 'orders'] = changed;
      update.isImage ||= isImage;
      if (state !== 'current' && WORST_FIRST.indexOf(state) < WORST_FIRST.indexOf(update.state)) {
        update.state = state;
      }
      openCount++;
    }
    if (openCount === 0) update.state = 'catching-up';
    else if (openCount < this.#members.length) {
      this.#members = this.#members.filter((one) => !one.isClosed || one.error);
    }
    this.#isTickDue = false;
    return update;
  }

  finish(): void {
    this.#timer?.cancel();
    this.#release?.();
    this.running.delete(this);
    for (const member of this.#members) member.loop = undefined;
  }

  #scheduleTick(): void {
    const { tickMs } = this.options;
    if (tickMs === undefined || this.#isOver) return;
    this.#timer = this.context.clock.after(tickMs, () => {
      this.#isTickDue = true;
      this.#scheduleTick();
      this.#loop?.wake();
    });
  }
}
