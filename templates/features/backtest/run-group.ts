import { BetfairClient } from 'betfair-aping/client';
import {
  createExchange,
  fillModelOf,
  RecordedMarkets,
} from 'betfair-aping/features/simulator/internal';
import { MergedRecordings, playFeed, ScannedUpdate } from 'betfair-aping/features/stream/internal';
import { type HttpRequest, NETWORK } from 'betfair-aping/runtime/entries/client';
import {
  AbortError,
  DEFAULT_STALL_TIMEOUT_MS,
  type Latency,
  OutcomeUnknownError,
  type ResultRows,
} from 'betfair-aping/runtime/entries/core';
import type { IndexedRecording } from 'betfair-aping/runtime/entries/files';
import {
  afterPendingPromises,
  MemoryNetwork,
  VirtualClock,
} from 'betfair-aping/runtime/entries/testing';
import { BotWaits } from './bot-waits';
import { BotWatcher } from './bot-watcher';
import { BacktestError } from './errors';
import { GroupResults } from './group-results';
import type { RecordingGroup } from './groups';
import { type BacktestOptions, type Bot, settingsOf } from './options';
import { startRelays } from './relays';

/** Nothing listens at these. They are on loopback, so that no mistake can reach Betfair. */
const API = 'http://127.0.0.1:1';
const STREAM = 'tcp://127.0.0.1:1';
/** After the last message, calls that are under way get this long to come back. */
const WIND_DOWN_MS = 20_000;
/** With no latency, a bot that never sleeps would hold time still for ever. */
const MAX_STEPS_AT_ONE_TIME = 200_000;

/** Whether a bot's error says only that its client was closed. */
function isClosing(error: unknown): boolean {
  return (
    error instanceof AbortError ||
    (error instanceof OutcomeUnknownError && error.cause instanceof AbortError)
  );
}

type Arrived = Partial<HttpRequest & Record<'mc' | 'oc', { id: string }[]>>;

/** The market that a call or a message of the stream is about. */
function marketIdOf(arrived: object): string | undefined {
  if (arrived instanceof ScannedUpdate) return arrived.marketIds[0];
  const { body = '', mc, oc } = arrived as Arrived;
  return (mc ?? oc)?.[0]?.id ?? /"marketIds?":\[?"([^"]+)"/.exec(body)?.[1];
}

/** One bot, one account and one exchange, on the time of one group of recordings. */
class GroupRun {
  readonly recorded: RecordedMarkets;
  readonly #clock: VirtualClock;
  readonly #waits = new BotWaits();
  readonly #watcher: BotWatcher;
  readonly #client: BetfairClient;
  readonly #latency: Latency;
  /** The markets that the bot last heard of and that was last played, for an error to name. */
  #lastHeardOf: string | undefined;
  #lastPlayed: string | undefined;
  #hasStarted = false;
  #stepsAtOneTime = 0;
  #steppedAt = 0;

  constructor(
    private readonly bot: Bot,
    start: number,
    options: BacktestOptions,
    results: GroupResults,
  ) {
    const settings = settingsOf(options);
    const clock = new VirtualClock({ start, waits: this.#waits });
    const exchange = createExchange({ ...settings, maxCalls: 0 }, clock);
    exchange.stream.marketLimit = Infinity;
    exchange.stream.isLossless = true;
    this.recorded = new RecordedMarkets(
      exchange.state,
      { model: fillModelOf(settings.fills) },
      {
        applied: (message, markets) => {
          for (const relay of relays) relay.forward(message, markets);
          for (const market of markets) results.sample(market, message.pt);
          this.#lastPlayed = markets[0]?.recorded.marketId;
        },
        retired: (market) =>
          results.note(market, this.recorded.origins.get(market.recorded.marketId)),
      },
    );
    const relays = startRelays(exchange, this.recorded.markets);
    this.#clock = clock;
    this.#latency = settings.latencyMs;
    this.#watcher = new BotWatcher(this.#waits, options.stallTimeoutMs ?? DEFAULT_STALL_TIMEOUT_MS);
    const { request: requestMs, reply: replyMs, stream: streamMs } = settings.latencyMs;
    const network = new MemoryNetwork(clock, [API, STREAM], exchange, {
      requestMs,
      replyMs,
      // Setting up the stream takes no time, so that a bot misses nothing of a short recording.
      delayOf: (message) => ('pt' in message ? streamMs : 0),
      onArrival: (arrived) => {
        this.#lastHeardOf = marketIdOf(arrived) ?? this.#lastHeardOf;
      },
    });
    const { appKey, firstToken: sessionToken, credentials } = exchange.api.account;
    const endpoints = { api: API, identity: API, certLogin: API, stream: STREAM };
    const clientOptions = {
      appKey,
      sessionToken,
      credentials,
      clock,
      endpoints,
      [NETWORK]: network,
    };
    this.#client = new BetfairClient(clientOptions);
  }

  /** Lets the bot and the exchange do all that is due before a message with this time. */
  async until(time: number): Promise<void> {
    // The bot starts once the markets of the first moment exist.
    if (!this.#hasStarted && time > this.#clock.now()) await this.#start();
    while (this.#clock.runNext(time - 1)) {
      // We are inside a promise's callback, so this tick comes after all the others have run.
      await new Promise((resolve) => process.nextTick(resolve));
      if (!this.#mayGoOn()) await this.#waitForBot();
    }
    this.#clock.moveTo(time);
  }

  /** To be called after a read from the disk, in which real time has passed. */
  resync(): Promise<void> {
    return this.#watcher.resync();
  }

  /** Lets the last messages reach the bot, and its calls come back. */
  async windDown(): Promise<void> {
    if (!this.#hasStarted) await this.#start();
    const clock = this.#clock;
    const endsAt = clock.now();
    while (clock.runNext(endsAt + (this.#waits.isCalling ? WIND_DOWN_MS : this.#latency.stream))) {
      await this.#letBotRun();
    }
  }

  close(): void {
    this.#client.close();
    this.#waits.end();
  }

  async finish(): Promise<void> {
    if (!(await this.#watcher.untilEnded())) {
      throw this.#error(
        'the bot does not stop when its client is closed; end its loops on client.closed, or let its errors out',
      );
    }
    const { error } = this.#watcher.ending ?? {};
    if (!isClosing(error)) this.#throwIfFailed();
  }

  async #start(): Promise<void> {
    const watcher = this.#watcher;
    this.#hasStarted = true;
    await watcher.resync();
    new Promise((resolve) => resolve(this.bot(this.#client))).then(
      () => (watcher.ending = {}),
      (error: unknown) => (watcher.ending = { error }),
    );
    await this.#letBotRun();
  }

  async #letBotRun(): Promise<void> {
    await afterPendingPromises();
    if (!this.#mayGoOn()) await this.#waitForBot();
  }

  #mayGoOn(): boolean {
    const now = this.#clock.now();
    this.#stepsAtOneTime = now === this.#steppedAt ? this.#stepsAtOneTime + 1 : 0;
    this.#steppedAt = now;
    if (this.#stepsAtOneTime > MAX_STEPS_AT_ONE_TIME) {
      throw this.#error(
        'the bot calls without end while no time passes; give it some latency, or have it sleep on client.clock',
      );
    }
    this.#throwIfFailed();
    return this.#watcher.isWaiting();
  }

  async #waitForBot(): Promise<void> {
    if (!(await this.#watcher.untilWaiting())) {
      const waitedMs = this.#watcher.stallTimeoutMs;
      throw this.#error(
        `the bot never came back. For ${waitedMs} ms it has waited for something other than the exchange or client.clock; raise stallTimeoutMs if that is only slow`,
      );
    }
    this.#throwIfFailed();
  }

  #throwIfFailed(): void {
    const { ending } = this.#watcher;
    if (!ending || !('error' in ending)) return;
    const { error } = ending;
    throw this.#error(`the bot threw ${String(error)}`, error);
  }

  #error(problem: string, cause?: unknown): BacktestError {
    return new BacktestError(
      problem,
      this.#lastHeardOf ?? this.#lastPlayed,
      this.#clock.now(),
      cause,
    );
  }
}

/** Runs a bot on one group of a plan. It gives nothing if the signal fired before the end. */
export async function runGroup(
  bot: Bot,
  group: RecordingGroup,
  options: BacktestOptions = {},
  onFile?: (recording: IndexedRecording) => void,
): Promise<ResultRows | undefined> {
  if (options.signal?.aborted) return undefined;
  const results = new GroupResults();
  const merged = new MergedRecordings(group, results.reading, onFile);
  let run: GroupRun | undefined;
  let isAtEnd = false;
  const fill = async (): Promise<boolean> => {
    isAtEnd = !(await merged.fill());
    await run?.resync();
    return !isAtEnd;
  };
  try {
    await playFeed(
      { next: () => merged.next(), fill },
      {
        signal: options.signal,
        until: (time) => (run ??= new GroupRun(bot, time, options, results)).until(time),
        take: (reader) => run?.recorded.take(reader),
      },
    );
    if (!isAtEnd) return undefined;
    await run?.windDown();
  } finally {
    run?.close();
    await merged.close();
  }
  await run?.finish();
  return results.rowsOf(run?.recorded);
}
