import { BetfairClient } from 'betfair-aping/client';
import {
  createExchange,
  fillModelOf,
  RecordedMarkets,
} from 'betfair-aping/features/simulator/internal';
import {
  MergedRecordings,
  playFeed,
  type RecordingReader,
  ScannedUpdate,
} from 'betfair-aping/features/stream/internal';
import { engineOf, type HttpRequest, NETWORK } from 'betfair-aping/runtime/entries/client';
import {
  DEFAULT_STALL_TIMEOUT_MS,
  type Latency,
  type ResultRows,
} from 'betfair-aping/runtime/entries/core';
import type { IndexedRecording } from 'betfair-aping/runtime/entries/files';
import { MemoryNetwork, VirtualClock } from 'betfair-aping/runtime/entries/testing';
import { BotRunner } from './bot-runner';
import { BotWaits } from './bot-waits';
import { BotWatcher } from './bot-watcher';
import { GroupResults } from './group-results';
import type { RecordingGroup } from './groups';
import { NameFinder } from './name-finder';
import { type BacktestOptions, type Bot, settingsOf } from './options';
import { startRelays } from './relays';
import { Returns } from './returns';
import { type WarningCode, warningOf } from './warnings';

/** Nothing listens at these. They are on loopback, so that no mistake can reach Betfair. */
const API = 'http://127.0.0.1:1';
const STREAM = 'tcp://127.0.0.1:1';
const MIN_COARSE_CONFLATION_MS = 1000;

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
  readonly runner: BotRunner;
  readonly #waits: BotWaits;
  readonly #watcher: BotWatcher;
  readonly #client: BetfairClient;
  readonly #latency: Latency;
  /** The markets that the bot last heard of and that was last played, for an error to name. */
  #lastHeardOf: string | undefined;
  #lastPlayed: string | undefined;

  constructor(
    bot: Bot,
    start: number,
    options: BacktestOptions,
    results: GroupResults,
    names: NameFinder,
  ) {
    const settings = settingsOf(options);
    const warn = (code: WarningCode): void => results.warn(warningOf(code));
    const { stallTimeoutMs = DEFAULT_STALL_TIMEOUT_MS } = options;
    this.#waits = new BotWaits(new Returns(() => warn('OUTSIDE_WORK')));
    this.#watcher = new BotWatcher(bot, this.#waits, stallTimeoutMs, warn);
    const clock = new VirtualClock({ start, waits: this.#waits });
    const exchange = createExchange({ ...settings, maxCalls: 0 }, clock);
    exchange.stream.marketLimit = Infinity;
    exchange.stream.isLossless = true;
    this.recorded = new RecordedMarkets(
      exchange.state,
      { model: fillModelOf(settings.fills), namesOf: names.namesOf },
      {
        applying: (message, market) => results.applying(message, market),
        applied: (message, markets) => {
          for (const relay of relays) relay.forward(message, markets);
          for (const market of markets) results.applied(market);
          this.#lastPlayed = markets[0]?.recorded.marketId;
        },
        retired: (market) => {
          for (const relay of relays) relay.forget(market);
          results.note(market, this.recorded.origins.get(market.recorded.marketId));
        },
      },
    );
    const relays = startRelays(exchange, this.recorded.markets);
    this.#latency = settings.latencyMs;
    this.runner = new BotRunner({
      clock,
      waits: this.#waits,
      watcher: this.#watcher,
      start: () => bot(this.#client),
      currentMarketId: () => this.#lastHeardOf ?? this.#lastPlayed,
    });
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
      risk: settings.risk,
      requests: settings.requests,
      [NETWORK]: network,
    };
    this.#client = new BetfairClient(clientOptions);
    const { requests, writeWatchers } = engineOf(this.#client);
    requests.onDoubt = (message): void =>
      results.warn({ code: 'DOUBTFUL_REQUEST', message, count: 1 });
    writeWatchers.add(results.writes.watcherOn(clock));
  }

  windDown(): Promise<void> {
    return this.runner.windDown(this.#latency.stream);
  }

  close(): Promise<void> {
    this.#client.close();
    this.#waits.end();
    return this.#watcher.closing();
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
  const names = new NameFinder(group, results.warnOfRecording);
  let run: GroupRun | undefined;
  let isAtEnd = false;
  /** A message that waits for its market's names to be read. */
  let unnamed: RecordingReader | undefined;
  const next = (): RecordingReader | undefined => {
    const reader = unnamed ?? merged.next();
    unnamed = reader && names.isNeededFor(reader.message) ? reader : undefined;
    return unnamed ? undefined : reader;
  };
  const read = async (): Promise<boolean> => {
    if (unnamed) await names.lookUp(unnamed);
    else isAtEnd = !(await merged.fill());
    return !isAtEnd;
  };
  const until = (time: number): Promise<void> | undefined => {
    const hasTime = Number.isFinite(time);
    if (!hasTime) {
      results.warnOfRecording('A line has no pt, so it is played together with the one before');
    }
    const start = hasTime ? time : (group[0]?.opening?.publishTime ?? 0);
    run ??= new GroupRun(bot, start, options, results, names);
    return hasTime ? run.runner.until(time) : undefined;
  };
  const take = (reader: RecordingReader): void => {
    if ((reader.message.conflateMs ?? 0) >= MIN_COARSE_CONFLATION_MS) {
      results.warn(warningOf('CONFLATED'));
    }
    run?.recorded.take(reader);
  };
  try {
    await playFeed(
      { next, fill: () => run?.runner.pauseFor(read) ?? read() },
      {
        signal: options.signal,
        until,
        take,
      },
    );
    if (!isAtEnd) return undefined;
    await run?.windDown();
  } finally {
    await run?.close();
    await merged.close();
  }
  await run?.runner.finish();
  return results.rowsOf(run?.recorded);
}
