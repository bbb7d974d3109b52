import { createHash } from 'node:crypto';
import { NETWORK } from 'betfair-aping/runtime/http/network';
import { VirtualClock } from 'betfair-aping/runtime/testing/virtual-clock';
import type { Account } from './account';
import { serveCall } from './call-gateway';
import { Chance, type FaultName } from './chance';
import { type CallFate, FaultyNetwork } from './faulty-network';
import { ProcessClock } from './process-clock';
import { serveStream } from './stream-gateway';
import { SharedStore } from './token-store';

/** Nothing listens here. The addresses only tell a client to use the network in memory. */
const [HTTP, TCP] = ['http://127.0.0.1:1', 'tcp://127.0.0.1:1'];
export const CONNECTION = {
  appKey: 'fake-app-key',
  endpoints: { api: HTTP, identity: HTTP, certLogin: HTTP, stream: TCP },
};
/** No client can see the usual delay of the network, so its data may be this much older than it thinks. */
export const USUAL_DELAY_MS = 30;
/** With a bet delay on top, a bet still lands within the 15 seconds that Betfair promises. */
const SLOWEST_CALL_MS = 12_000;

const CALL_FAULTS: [FaultName, CallFate['fault']][] = [
  ['refusedConnection', 'refused'],
  ['requestCut', 'request-cut'],
  ['replyCut', 'reply-cut'],
  ['requestLost', 'request-lost'],
  ['replyLost', 'reply-lost'],
];

/** Everything outside the clients: time, the network, the login service and the exchange. */
export class World {
  readonly clock: VirtualClock;
  readonly chance: Chance;
  readonly accounts: Record<string, Account> = {};
  readonly store = new SharedStore(this);
  readonly liveTokens = new Set<string>();
  readonly refusedTokens = new Set<string>();
  /** For each tag that a user put in a call, the accounts on which that call arrived. */
  readonly arrivals = new Map<string, string[]>();
  readonly failures: string[] = [];
  readonly warnings: string[] = [];
  /** The stream's open connections. */
  readonly connections = new Set<{ refuse(errorCode: string): void; cut(): void }>();
  /** While the stream is down it takes no connection, and those that are open say nothing. */
  isStreamDown = false;
  /** Carries a call from the gateway to its account's exchange. */
  passOn = (_request, carryOut: () => Promise<any>) => carryOut();
  readonly #trace = createHash('sha256');
  #lastNumber = 0;

  constructor(seed: number) {
    // The hour turns during a run, which matters to the limit on instructions.
    this.clock = new VirtualClock({ start: Date.UTC(2030, 0, 1, 0, 59), seed });
    this.clock.share();
    this.chance = new Chance(seed);
  }

  /** Stands for all that the servers have received, and when. */
  get digest() {
    return this.#trace.copy().digest('hex');
  }

  log(event: string) {
    const line = `${new Date(this.clock.now()).toISOString()} ${event}`;
    this.#trace.update(line);
    if (process.env.APING_TRACE) console.log(line);
  }

  warned(text: string) {
    this.log(`warning: ${text}`);
    this.warnings.push(text);
  }

  fail(problem: string) {
    this.log(`FAILED: ${problem}`);
    this.failures.push(`${problem}, at ${new Date(this.clock.now()).toISOString()}`);
  }

  issue(username: string) {
    const token = `${username}-${++this.#lastNumber}`;
    this.liveTokens.add(token);
    return token;
  }

  newTag() {
    const tag = `tag-${++this.#lastNumber}`;
    this.arrivals.set(tag, []);
    return tag;
  }

  accountOf(token: string): Account | undefined {
    if (this.liveTokens.has(token)) return this.accounts[token.split('-')[0]!];
    this.refusedTokens.add(token);
    return undefined;
  }

  usualDelay() {
    return this.chance.between(1, USUAL_DELAY_MS);
  }

  /** What the network does to the next call. */
  callFate(): CallFate {
    const { chance } = this;
    const delay = () =>
      chance.strikes('slowCall') ? chance.between(100, SLOWEST_CALL_MS) : this.usualDelay();
    return {
      requestMs: delay(),
      replyMs: delay(),
      fault: CALL_FAULTS.find(([name]) => chance.strikes(name))?.[1],
    };
  }

  /** The clock of a new process, which reaches the servers over a network with faults. */
  newProcess(call = (_request): CallFate => this.callFate()) {
    const { chance } = this;
    const clock = new ProcessClock(this.clock);
    const write = (written) => ({
      delayMs: chance.strikes('slowLine') ? chance.between(100, 6000) : this.usualDelay(),
      cutAfterBytes: chance.strikes('streamCut')
        ? chance.between(0, written.length - 1)
        : undefined,
      isLost: chance.strikes('streamSilent'),
    });
    const servers = {
      respond: (request) => serveCall(this, request),
      accept: (channel) => serveStream(this, channel),
    };
    clock[NETWORK] = new FaultyNetwork(clock, servers, { call, write });
    return clock;
  }
}
