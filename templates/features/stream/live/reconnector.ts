import type { IssuedToken, TokenSource } from 'betfair-aping/runtime/entries/client';
import { type BetfairError, LoginError, type Timer } from 'betfair-aping/runtime/entries/core';
import { StreamProtocol } from './protocol';
import { Recovery, type Remedy } from './recovery';
import type { LiveSubscription, SubscribedContext } from './subscription';

export interface ReconnectorListener {
  /** A failure from which the stream goes on. */
  recovering(error: BetfairError): void;
  /** Everything in one read has been applied. */
  read(): void;
}

/** Keeps a connection up for one account's subscriptions, until it is stopped or cannot go on. */
export class Reconnector {
  protocol: StreamProtocol | undefined;
  readonly #tokens: TokenSource;
  readonly #recovery: Recovery;
  /** How many connections have failed each subscription. */
  readonly #tries = new WeakMap<LiveSubscription, number>();
  #pause: Timer | undefined;
  #isStopped = false;
  /** The token last used, and whether the server has refused it. */
  #issued: IssuedToken | undefined;
  #isRefused = false;

  constructor(
    private readonly context: SubscribedContext,
    private readonly listener: ReconnectorListener,
  ) {
    const { engine, clock } = context;
    // It counts as a write, since the orders must be those of the account that bets.
    this.#tokens = engine.tokensFor('write');
    this.#recovery = new Recovery(clock, engine.settings.retryDelayMs, this.#tokens);
    // Whatever made this, such as a change of session, finishes first.
    queueMicrotask(this.#connect);
  }

  stop(): void {
    this.#isStopped = true;
    this.#pause?.cancel();
    this.protocol?.close();
  }

  readonly #connect = (): void => {
    this.#open().catch((error: unknown) => this.#recover(error as BetfairError));
  };

  async #open(): Promise<void> {
    if (this.#isStopped) return;
    if (this.#isRefused) await this.#tokens.renew(this.#issued);
    await this.#tokens.prepare();
    if (this.#isStopped) return;
    this.#isRefused = false;
    this.#issued = this.#tokens.current;
    if (!this.#issued) throw new LoginError('The stream', 'NO_SESSION');
    const recovery = this.#recovery;
    this.protocol = new StreamProtocol(this.context, this.#issued.token, {
      authenticated: () => recovery.authenticated(),
      caughtUp: () => recovery.caughtUp(),
      read: () => this.listener.read(),
      pauseAfter: (error) => recovery.holdOffMs(error),
      recovering: (error) => this.listener.recovering(error),
      failed: (error, blamed) => this.#recover(error, blamed),
    });
  }

  #recover(error: BetfairError, blamed?: readonly LiveSubscription[]): void {
    if (this.#isStopped) return;
    const { remedy, delayMs } = this.#recovery.plan(error);
    if (remedy === 'log-in') this.#isRefused = true;
    for (const subscription of [...this.context.subscriptions]) {
      const isAbout = blamed?.includes(subscription) ?? true;
      const isOver =
        remedy === 'stop' ||
        (!subscription.isEstablished && this.#givesUp(subscription, remedy, error));
      if (isAbout && isOver) subscription.end(error, error);
      else subscription.interrupt(error);
      if (isAbout && remedy === 'new-image') subscription.forgetClocks();
    }
    if (this.#isStopped) return;
    this.#pause = this.context.clock.after(delayMs, this.#connect);
    this.listener.recovering(error);
  }

  /** A call that waits for its first image is tried no more often than any other read. */
  #givesUp(subscription: LiveSubscription, remedy: Remedy, error: BetfairError): boolean {
    if (remedy === 'hold-off' || error instanceof LoginError) return true;
    if (remedy === 'log-in') return !this.#tokens.mayRenew(this.#issued);
    const tries = (this.#tries.get(subscription) ?? 0) + 1;
    this.#tries.set(subscription, tries);
    return tries > this.context.engine.settings.maxRetries;
  }
}
