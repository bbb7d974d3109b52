import { BetfairClient } from 'betfair-aping/client';
import {
  createExchange,
  fillModelOf,
  RecordingPlayer,
} from 'betfair-aping/features/simulator/internal';
import { MergedRecordings, type RecordingReader } from 'betfair-aping/features/stream/internal';
import { attachNetwork } from 'betfair-aping/runtime/entries/client';
import {
  AbortError,
  DEFAULT_STALL_TIMEOUT_MS,
  type Latency,
  OutcomeUnknownError,
  type ResultRows,
} from 'betfair-aping/runtime/entries/core';
import type { IndexedRecording } from 'betfair-aping/runtime/entries/files';
import { afterPendingPromises } from 'betfair-aping/runtime/entries/testing';
import { BacktestClock } from './backtest-clock';
import { BacktestNetwork } from './backtest-network';
import { BotWatcher } from './bot-watcher';
import { BacktestError } from './errors';
import { GroupResults } from './group-results';
import type { RecordingGroup } from './groups';
import { type BacktestOptions, type Bot, settingsOf } from './options';
import { Relays } from './relays';

/** After the last message, calls that are under way get this long to come back. */
const WIND_DOWN_MS = 20_000;
/** With no latency, a bot that never sleeps would hold time still for ever. */
const MAX_STEPS_AT_ONE_TIME = 200_000;

const afterTicks = (resolve: () => void): void => process.nextTick(resolve);

/** Whether a bot's error says only that its client was closed. */
function isClosing(error: unknown): boolean {
  return (
    error instanceof AbortError ||
    (error instanceof OutcomeUnknownError && error.cause instanceof AbortError)
  );
}

/** One bot, one account and one exchange, on the time of one group of recordings. */
class GroupRun {
  readonly player: RecordingPlayer;
  readonly #clock: BacktestClock;
  readonly #watcher: BotWatcher;
  readonly #network: BacktestNetwork;
  readonly #client: BetfairClient;
  readonly #latency: Latency;
  #lastPlayed: string | undefined;
  #stepsAtOneTime = 0;
  #steppedAt = 0;

  constructor(
    start: number,
    private readonly options: BacktestOptions,
    results: GroupResults,
  ) {
    const settings = settingsOf(options);
    const clock = new BacktestClock({ start });
    const relays = new Relays();
    const exchange = createExchange({ ...settings, maxCalls: 0 }, clock, (source) => ({
      relay: relays.relayFor(source, () => this.player.markets.values()),
      isLossless: true,
    }));
    exchange.stream.marketLimit = Infinity;
    exchange.state.watchers.push(({ facts }, isOfOwnOrders) => {
      const recorded = isOfOwnOrders && this.player.markets.get(facts.marketId);
      if (recorded) relays.ownOrdersChanged(recorded);
    });
    this.player = new RecordingPlayer(
      exchange.state,
      { model: fillModelOf(settings.fills) },
      {
        applied: (message, markets) => {
          relays.forward(message, markets);
          for (const market of markets) results.sample(market, message.pt);
          this.#lastPlayed = markets[0]?.recorded.marketId;
        },
        retired: (market) =>
          results.note(market, this.player.origins.get(market.recorded.marketId)),
      },
    );
    this.#clock = clock;
    this.#latency = settings.latencyMs;
    this.#watcher = new BotWatcher(clock, options.stallTimeoutMs ?? DEFAULT_STALL_TIMEOUT_MS);
    this.#network = new BacktestNetwork(clock, exchange, settings.latencyMs);
    attachNetwork(clock, this.#network);
    const { appKey, firstToken: sessionToken, credentials } = exchange.api.account;
    this.#client = new BetfairClient({
      appKey,
      sessionToken,
      credentials,
      clock,
      endpoints: this.#network.endpoints,
    });
  }

  /** Plays every message, from `first` on. False if the signal stopped it. */
  async run(bot: Bot, merged: MergedRecordings, first: RecordingReader): Promise<boolean> {
    const clock = this.#clock;
    const watcher = this.#watcher;
    let hasStarted = false;
    try {
      for (let reader: RecordingReader | undefined = first; ; reader = merged.next()) {
        if (!reader) {
          if (this.options.signal?.aborted) return false;
          const hasMore = await merged.fill();
          await watcher.resync();
          if (hasMore) continue;
          break;
        }
        const { message } = reader;
        // The bot starts once the markets of the first moment exist.
        if (!hasStarted && message.pt > clock.now()) hasStarted = await this.#start(bot);
        while (clock.runBefore(message.pt)) {
          // We are inside a promise's callback, so this tick comes after all the others have run.
          await new Promise<void>(afterTicks);
          if (!this.#mayGoOn()) await this.#waitForBot();
        }
        clock.jumpTo(message.pt);
        if (message.op === 'mcm') this.player.apply(message, reader);
      }
      if (!hasStarted) await this.#start(bot);
      await this.#windDown();
      return true;
    } finally {
      this.#client.close();
      clock.end();
    }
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

  async #start(bot: Bot): Promise<true> {
    const watcher = this.#watcher;
    await watcher.resync();
    new Promise((resolve) => resolve(bot(this.#client))).then(
      () => (watcher.ending = {}),
      (error: unknown) => (watcher.ending = { error }),
    );
    await afterPendingPromises();
    if (!this.#mayGoOn()) await this.#waitForBot();
    return true;
  }

  /** Lets the last messages reach the bot, and its calls come back. */
  async #windDown(): Promise<void> {
    const clock = this.#clock;
    const endsAt = clock.now() + 1;
    const isCalling = (): boolean => clock.pendingCount > clock.sleepCount;
    while (clock.runBefore(endsAt + (isCalling() ? WIND_DOWN_MS : this.#latency.stream))) {
      await afterPendingPromises();
      if (!this.#mayGoOn()) await this.#waitForBot();
    }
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
      this.#network.latestMarketId ?? this.#lastPlayed,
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
  const merged = new MergedRecordings(group, results.reading, {
    ended: (recording) => onFile?.(recording),
  });
  try {
    const first = (await merged.fill()) ? merged.next() : undefined;
    if (!first) return results.rowsOf(undefined);
    const run = new GroupRun(first.message.pt, options, results);
    if (!(await run.run(bot, merged, first))) return undefined;
    await run.finish();
    return results.rowsOf(run.player);
  } finally {
    await merged.close();
  }
}
