import { setTimeout as sleep } from 'node:timers/promises';
import type { Engine } from 'betfair-aping/runtime/call/engine';
import type { BetfairError } from 'betfair-aping/runtime/errors/errors';
import { LoginError } from 'betfair-aping/runtime/errors/login-status';
import { type Grant, mostRenewalsOf } from 'betfair-aping/runtime/session/tenure';
import { Conversation, type ConversationSettings } from './conversation';
import { Recovery } from './recovery';

export interface LinkSettings extends ConversationSettings {
  engine: Engine;
  appKey: string;
  onError(error: BetfairError): void;
  /** Everything in one read has been applied. */
  caughtUp(): void;
}

/** Keeps a connection up for the subscriptions, until it is stopped or cannot go on. */
export class Link {
  conversation: Conversation | undefined;
  readonly #stopping = new AbortController();
  readonly #recovery: Recovery;
  /** The token last used, and whether the server has refused it. */
  #grant: Grant | undefined;
  #isRefused = false;

  constructor(private readonly settings: LinkSettings) {
    this.#recovery = new Recovery(settings.engine.settings.retryDelayMs);
    void this.#run();
  }

  stop(): void {
    this.#stopping.abort();
    this.conversation?.connection.close();
  }

  async #run(): Promise<void> {
    const { signal } = this.#stopping;
    const { feeds, engine } = this.settings;
    const tries = new WeakMap<object, number>();
    // Whatever made this link, such as a change of session, finishes first.
    await Promise.resolve();
    while (!signal.aborted) {
      const error = await this.#converse().catch((failure: unknown) => failure as BetfairError);
      if (signal.aborted || !error) return;
      const { remedy, delayMs } = this.#recovery.plan(error, mostRenewalsOf(this.#grant));
      this.#isRefused ||= remedy === 'log-in';
      for (const feed of [...feeds]) {
        // A call that waits is tried no more often than any other read.
        if (remedy !== 'log-in') tries.set(feed, (tries.get(feed) ?? 0) + 1);
        const isSpent =
          remedy === 'hold-off' || (tries.get(feed) ?? 0) > engine.settings.maxRetries;
        if (remedy === 'stop' || (isSpent && !feed.isEstablished)) feed.end(error, error);
        else feed.interrupt(error);
        if (remedy === 'new-image') feed.forgetClocks();
      }
      if (signal.aborted) return;
      this.settings.onError(error);
      await sleep(delayMs, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Gives the failure with which a connection ends. */
  async #converse(): Promise<BetfairError | undefined> {
    const { settings } = this;
    const session = await this.#token();
    if (this.#stopping.signal.aborted) return undefined;
    if (session === undefined) throw new LoginError('The stream', 'NO_SESSION');
    return new Promise((resolve) => {
      this.conversation = new Conversation(
        settings,
        { appKey: settings.appKey, session },
        {
          subscribed: () => this.#recovery.succeeded(),
          caughtUp: () => settings.caughtUp(),
          failed: resolve,
        },
      );
    });
  }

  async #token(): Promise<string | undefined> {
    const { session } = this.settings.engine;
    const { tenure } = session;
    // Treated as a write, since orders must be those of the account that bets.
    if (this.#isRefused) await session.renew(tenure, this.#grant, true);
    else if (!session.isReady(tenure, true)) await session.prepare(tenure, true);
    this.#isRefused = false;
    return (this.#grant = tenure.grant)?.token;
  }
}
