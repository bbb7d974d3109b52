import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { FakeExchange as PlainExchange } from 'betfair-aping/features/fake/fake-exchange';
import {
  checkKeys,
  checkRange,
  LONGEST_TIMER_MS,
} from 'betfair-aping/runtime/config/option-checks';
import type { FakeExchangeOptions } from 'betfair-aping/runtime/testing/options';
import { replay } from 'betfair-aping/stream';
import type { Board } from './board';
import type { FakeStream, PlayOptions } from './controls';
import { RecordedBoard } from './recorded-board';
import { StreamServer } from './server';

const POLL_MS = 2;

/** A server on loopback that stands in for Betfair in tests. It does not match bets. */
export class FakeExchange extends PlainExchange {
  readonly #options: FakeExchangeOptions;
  readonly #recorded = new RecordedBoard();
  readonly #closing = new AbortController();
  readonly #stream = new StreamServer({
    board: () => this.board(),
    checkIdentity: (appKey, token) => this.checkIdentity(appKey, token),
  });

  protected constructor(options: FakeExchangeOptions, ownOptions?: readonly string[]) {
    super(options, ownOptions);
    this.#options = options;
  }

  static override open(options: FakeExchangeOptions): Promise<FakeExchange> {
    return new FakeExchange(options).listen();
  }

  get stream(): FakeStream {
    return this.#stream;
  }

  override get endpoints(): PlainExchange['endpoints'] & { stream: string } {
    return { ...super.endpoints, stream: this.#stream.url };
  }

  /**
   * Plays what `replay` finds at a path over the stream, and has `listMarketBook` follow it. It
   * waits whenever nobody is subscribed, and resolves when all is sent or the fake is closed.
   */
  async play(path: string | readonly string[], options: PlayOptions = {}): Promise<void> {
    checkKeys('The options object', options, ['speed']);
    const speed = checkRange('speed', options.speed ?? Infinity, 0.001, Infinity);
    const { signal } = this.#closing;
    let lastTime = Infinity;
    for await (const update of replay(path, { signal })) {
      const waitMs = Math.min(LONGEST_TIMER_MS, (update.publishTime - lastTime) / speed);
      lastTime = update.publishTime;
      await (waitMs >= 1
        ? sleep(waitMs, undefined, { signal }).catch(() => undefined)
        : nextTurn());
      while (!this.#stream.hasAudience && !signal.aborted) await sleep(POLL_MS);
      this.#recorded.show(update);
      for (const book of update.cache.books(update.changed)) this.setMarketBook(book);
      this.#stream.publish();
    }
  }

  override reset(): void {
    super.reset();
    this.#recorded.clear();
    this.#stream.reset();
  }

  override async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all([super.close(), this.#stream.close()]);
  }

  protected override async listen(): Promise<this> {
    try {
      await super.listen();
      await this.#stream.listen(this.#options);
      return this;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** What the stream shows. */
  protected board(): Board {
    return this.#recorded;
  }

  /** Says that the board has changed. */
  protected publish(): void {
    this.#stream.publishSoon();
  }
}

/** Starts a fake exchange on loopback. Close it when the test is done. */
export async function startFakeExchange(options: FakeExchangeOptions = {}): Promise<FakeExchange> {
  return FakeExchange.open(options);
}
