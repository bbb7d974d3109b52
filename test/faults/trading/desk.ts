import { BetfairClient, type ClientOptions } from 'betfair-aping';
import { Account } from '../account';
import { CONNECTION, type World } from '../world';
import { memoryAgent } from './memory-agent';

const WRITE = /\/(place|cancel|replace|update)Orders$/;

/** The calls in a request's body, each with its operation's name. */
export function callsIn({ path, body }): { operation: string; params: any }[] {
  if (!path.includes('/betting/')) return [];
  return [JSON.parse(body)]
    .flat()
    .map(({ method, params }) => ({ operation: method.split('/').at(-1), params }));
}

function timeoutReport({ id, params: { marketId, instructions = [] } }) {
  const instructionReports = instructions.map((instruction) => ({
    status: 'TIMEOUT',
    // The report of a replace does not repeat its instruction.
    instruction: 'newPrice' in instruction ? undefined : instruction,
  }));
  const result = { status: 'TIMEOUT', marketId, instructionReports };
  return { status: 200, body: JSON.stringify({ jsonrpc: '2.0', id, result }) };
}

/** One trading account, with the options that the seed chose for its clients. */
export class Desk {
  readonly account: Account;
  readonly options: ClientOptions;
  readonly sockets: number | undefined;
  /** These hear of each call as it leaves a process, and of each bet as the exchange takes it. */
  readonly onDeparture: ((call: { operation: string; params: any }) => void)[] = [];
  readonly onBet: ((bet, market) => void)[] = [];
  /** How many instructions that Betfair charges for it has received, by the clock hour. */
  readonly instructionsByHour = new Map<number, number>();
  readonly #knownBets = new Set<string>();

  constructor(
    readonly world: World,
    region?: 'italy',
  ) {
    const { chance } = world;
    this.account = world.accounts.erin = new Account('erin', world.clock, false, region);
    this.options = {
      region,
      timeoutMs: chance.oneOf([2000, 5000, 30_000]),
      responses: chance.oneOf(['lenient', 'strict'] as const),
      requests: chance.oneOf(['warn', 'strict'] as const),
    };
    this.sockets = chance.oneOf([undefined, undefined, 1, 2]);
    world.log(`options ${JSON.stringify(this.options)}, sockets ${this.sockets}`);
    world.passOn = (request, carryOut) => this.#passOn(request, carryOut);
  }

  get markets() {
    return [...this.account.exchange.state.markets.values()];
  }

  /** The exchange's own record of one strategy's bets on a market. */
  betsOf(marketId: string, strategy: string): any[] {
    const { mine } = this.account.exchange.state.markets.get(marketId)!;
    return [...mine.values()].filter(({ terms }) => terms.customerStrategyRef === strategy);
  }

  /** A client in a process of its own. */
  connect(options: ClientOptions = {}) {
    const { world } = this;
    const depart = (request) => {
      for (const call of callsIn(request)) for (const hear of this.onDeparture) hear(call);
      const fate = world.callFate();
      // The stream then shows a write before its reply does.
      if (world.chance.strikes('lateReply')) fate.replyMs += world.chance.between(50, 500);
      return fate;
    };
    const agent = this.sockets ? memoryAgent(world, this.sockets, depart) : undefined;
    const client = new BetfairClient({
      ...CONNECTION,
      ...this.options,
      ...options,
      // Logins have a run of their own, and a ban on them would outlast this one.
      sessionToken: world.issue('erin'),
      clock: world.newProcess(depart),
      agent,
    });
    client.closed.addEventListener('abort', () => agent?.destroy());
    return client;
  }

  async #passOn(request, carryOut: () => Promise<any>) {
    const { chance, clock } = this.world;
    const run = async () => {
      const reply = await carryOut();
      this.#noteNewBets();
      return reply;
    };
    this.#count(request);
    const call = JSON.parse(request.body);
    if (!WRITE.test(call.method)) return run();
    if (chance.strikes('timeoutReport')) {
      if (chance.fraction() < 0.7) clock.after(chance.between(0, 11_000), run);
      return timeoutReport(call);
    }
    const reply = await run();
    if (!chance.strikes('garbledReport')) return reply;
    return { ...reply, body: reply.body.replace(/"(placed|cancelled)Date":"[^"]+"/, '"$1Date":7') };
  }

  #count(request) {
    const hour = Math.floor(this.world.clock.now() / 3_600_000);
    for (const { operation, params } of callsIn(request)) {
      if (!/^(place|replace|update)Orders$/.test(operation)) continue;
      const before = this.instructionsByHour.get(hour) ?? 0;
      this.instructionsByHour.set(hour, before + params.instructions.length);
    }
  }

  #noteNewBets() {
    for (const market of this.markets) {
      for (const bet of market.mine.values()) {
        if (this.#knownBets.has(bet.betId)) continue;
        this.#knownBets.add(bet.betId);
        for (const hear of this.onBet) hear(bet, market);
      }
    }
  }
}
