// Walks three clients through random days, and holds them to the promises about money.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BetfairError, fileTokenStore, OutcomeUnknownError } from 'betfair-aping';
import fc from 'fast-check';
import { accountsServer, credentialsOf, type Interference } from '../../support/accounts-server';
import { captureWarnings, gate, movableClock } from '../../support/async';
import { ANY_MARKET, clientOf, ORDER } from '../../support/clients';
import { tempFolder } from '../../support/files';
import { fault, hangUp, raw } from '../../support/plain-server';

const HOUR_MS = 3_600_000;
const GOOD = ['alice', 'bob'];

const FAULTS: Record<string, Interference> = {
  dropBefore: (_serve, ...request) => hangUp(...request),
  dropAfter: (serve, ...request) => (serve(), hangUp(...request)),
  unavailable: (_serve, ...request) => raw(503, 'down')(...request),
  unavailableAfter: (serve, ...request) => (serve(), raw(503, 'down')(...request)),
  vagueAfter: (serve, ...request) => (serve(), fault('ANGX-0099', -32099, 400)(...request)),
  throttled: (_serve, ...request) => raw(429, '{"status":"error"}')(...request),
};

async function startDay() {
  const server = await accountsServer();
  const path = join(tempFolder(), 'token');
  const broken: string[] = [];
  const bets = new Map<string, { account: string; era: number; outcome?: unknown }>();

  const userOf = (name: string, credentials = credentialsOf(name)) => {
    const user = { name, era: 0, borrowed: '', wasRefused: false };
    const client = clientOf(server, {
      credentials,
      tokenStore: fileTokenStore(path),
      onRequest({ operation, params }: any) {
        if (operation === 'login' && user.wasRefused) broken.push('sent a refused password');
        if (operation === 'placeOrders' && bets.get(params.customerRef)!.era !== user.era)
          broken.push(`sent bet ${params.customerRef} after its session ended`);
      },
      onResponse: ({ error }: any) => (user.wasRefused ||= /INVALID_USERNAME/.test(error?.code)),
    });
    return Object.assign(user, { client });
  };
  const users = {
    alice: userOf('alice'),
    bob: userOf('bob'),
    carol: userOf('carol', { username: 'carol', password: 'wrong' }),
  };
  const running: Promise<unknown>[] = [];
  const begin = (work: Promise<unknown>) => void running.push(work.catch(() => {}));
  return { server, path, broken, bets, users, running, begin, held: gate() };
}

type Day = Awaited<ReturnType<typeof startDay>>;

async function settle(day: Day) {
  day.held.open();
  await Promise.all(day.running.splice(0));
  day.held = gate();
}

const STEPS: Record<string, (day: Day, ...choices: string[]) => unknown> = {
  bet({ users, bets, server, begin }, name) {
    const { client, borrowed, era } = users[name!];
    const isBorrowing =
      client.getSessionToken() === borrowed && !server.refusedTokens.has(borrowed);
    const bet: any = { account: isBorrowing ? borrowed.split('-')[0] : name, era };
    const customerRef = String(bets.size);
    bets.set(customerRef, bet);
    const placing = client.sports.placeOrders({ ...ORDER, customerRef });
    begin(
      placing
        .then(
          () => 'placed',
          (error) => error,
        )
        .then((outcome) => (bet.outcome = outcome)),
    );
  },
  read: ({ users, begin }, name) => begin(users[name!].client.sports.listEvents(ANY_MARKET)),
  login: ({ users, begin }, name) => begin(users[name!].client.login()),
  keepAlive: ({ users, begin }, name) => begin(users[name!].client.keepAlive()),
  async logout({ users, begin }, name) {
    users[name!].era++;
    begin(users[name!].client.logout());
  },
  setSessionToken({ users, server }, name, account) {
    users[name!].era++;
    users[name!].client.setSessionToken((users[name!].borrowed = server.issue(account!)));
  },
  expire: ({ server }) => server.live.clear(),
  emptyStore: ({ path }) => rmSync(path, { force: true }),
  storeBareToken: ({ path, server }, _name, account) => writeFileSync(path, server.issue(account!)),
  killSockets: ({ server }) => server.sockets.forEach((socket) => socket.resetAndDestroy()),
  fault: ({ server }, _name, _account, kind) => server.once(undefined, FAULTS[kind!]!),
  holdBet: (day) => day.server.once('placeOrders', (serve) => day.held.opened.then(serve)),
  holdLogin: (day) => day.server.once('login', (serve) => day.held.opened.then(serve)),
  pause: () => sleep(8),
  settle,
};

const WEIGHTS = { bet: 6, pause: 3, settle: 3, logout: 2, expire: 2, holdBet: 2, fault: 2 };

test('no write is repeated, misplaced or misreported, and good clients recover', async () => {
  captureWarnings();
  const advance = movableClock();
  const command = fc
    .tuple(
      fc.constantFrom(
        ...Object.keys(STEPS).flatMap((step) => Array(WEIGHTS[step] ?? 1).fill(step)),
      ),
      fc.constantFrom('alice', 'alice', 'bob', 'bob', 'carol'),
      fc.constantFrom(...GOOD),
      fc.constantFrom(...Object.keys(FAULTS)),
    )
    .map(([step, ...choices]): fc.AsyncCommand<object, Day> => ({
      check: () => true,
      async run(_model, day) {
        advance(HOUR_MS);
        await STEPS[step]!(day, ...choices);
      },
      toString: () => `${step}(${choices})`,
    }));
  const outcomesSeen = new Set<string>();

  await fc.assert(
    fc.asyncProperty(fc.commands([command], { maxCommands: 60, size: 'max' }), async (commands) => {
      const day = await startDay();
      const { server, users, bets, broken } = day;
      await fc.asyncModelRun(() => ({ model: {}, real: day }), commands);
      server.calmDown();
      await settle(day);

      for (const [ref, { account, outcome }] of bets) {
        const placedOn = server.done
          .filter(({ params }) => params?.customerRef === ref)
          .map((call) => call.account);
        const allowed =
          outcome instanceof OutcomeUnknownError
            ? [[], [account]]
            : [outcome === 'placed' ? [account] : []];
        expect(allowed).toContainEqual(placedOn);
        if (outcome !== 'placed') expect(outcome).toBeInstanceOf(BetfairError);
        outcomesSeen.add((outcome as any).code ?? (outcome as any).name ?? outcome);
      }
      for (const name of GOOD) {
        advance(HOUR_MS);
        expect(await users[name].client.sports.listEvents(ANY_MARKET)).toEqual([]);
      }
      expect(broken).toEqual([]);
      for (const { client } of Object.values(users)) client.close();
      await server.close();
    }),
    { numRuns: 120, unbiased: true, endOnFailure: true },
  );
  expect([...outcomesSeen]).toEqual(
    expect.arrayContaining(['placed', 'OutcomeUnknownError', 'SESSION_ENDED', 'APINGException']),
  );
});
