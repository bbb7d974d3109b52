import { Account, MARKET_IDS } from './account';
import { runTrading } from './trading/trading';
import { User } from './user';
import { World } from './world';

export interface Plan {
  seed: number;
  /** How many spells of faults there are, and how long the calm after each lasts. */
  spells?: number;
  calmMs?: number;
  only?: 'sessions' | 'trading';
}

const STEPS_IN_A_SPELL = 100;
/** Longer than a ban on logins, which is the longest pause that the client makes. */
const RECOVERY_MS = 25 * 60_000;
const RETRY_MS = 11_000;
/** Longer than any call can be on its way. */
const SETTLE_MS = 40_000;

function usersOf(world: World, isLong: boolean) {
  const heartbeatMs = isLong ? 5000 : world.chance.oneOf([500, 1000, 5000]);
  const as = (username: string, password = 'right') => ({ credentials: { username, password } });
  const streaming = [
    new User(world, 'alice', as('alice'), heartbeatMs),
    new User(world, 'bob', { ...as('bob'), hasSecondFactor: true }, heartbeatMs),
  ].slice(0, isLong ? 1 : 2);
  const calling = [
    new User(world, 'alice', as('alice'), heartbeatMs),
    // These two cannot log in: one has a wrong password, and the other only a token.
    new User(world, 'bob', as('bob', 'wrong'), heartbeatMs),
    new User(world, 'alice', { sessionToken: world.issue('alice') }, heartbeatMs),
  ];
  return { streaming, users: [...streaming, ...calling] };
}

/** What happens outside the clients. */
function disturb(world: World, users: User[]) {
  const { chance, store } = world;
  const market = chance
    .oneOf([world.accounts.alice!, world.accounts.bob!])
    .simulator.market(chance.oneOf(MARKET_IDS));
  if (chance.fraction() < 0.2) market.withdraw();
  market.offer({
    selectionId: 1,
    side: 'LAY',
    price: chance.between(2, 4),
    size: chance.between(2, 999),
  });
  if (chance.fraction() < 0.2) market.offer({ selectionId: 2, side: 'LAY', price: 50, size: 3 });
  if (chance.strikes('sessionExpiry')) world.liveTokens.clear();
  if (chance.strikes('storeEmptied')) store.tokens.clear();
  if (chance.strikes('storeBareToken'))
    store.bareToken = world.issue(chance.oneOf(['alice', 'bob']));
  if (chance.strikes('pausedProcess'))
    chance.oneOf(users).clock.pause(chance.between(1000, 25_000));
}

/** Several clients log in, call and stream, and switch between two accounts. */
async function runSessions(world: World, { spells = 1, calmMs = 0 }: Plan) {
  const { chance, clock } = world;
  for (const name of ['alice', 'bob']) world.accounts[name] = new Account(name, clock);
  const { streaming, users } = usersOf(world, spells > 1);
  const pass = async (milliseconds: number) => {
    await clock.advance(milliseconds);
    for (const user of users) user.check();
    if (world.failures.length > 0) throw new Error(world.failures[0]);
  };
  const hasRecovered = async () => {
    const calls = Promise.allSettled(
      streaming.map(({ client }) => client.account.getAccountFunds()),
    );
    await pass(RETRY_MS);
    return (
      (await calls).every(({ status }) => status === 'fulfilled') &&
      streaming.every((user) => user.isCurrent)
    );
  };
  for (const user of streaming) user.stayConnected();

  for (let spell = 0; spell < spells; spell++) {
    chance.intensity = chance.oneOf([0.3, 1, 2]);
    for (let step = 0; step < STEPS_IN_A_SPELL; step++) {
      disturb(world, users);
      const user = chance.oneOf([...users, ...streaming]);
      if (!user.clock.isPaused) user.act();
      await pass(chance.oneOf([0, 10, 300, 1000, 3000]));
    }
    chance.intensity = 0;
    await pass(SETTLE_MS);
    for (let waitedMs = 0; !(await hasRecovered()); waitedMs += RETRY_MS) {
      if (waitedMs > RECOVERY_MS)
        throw new Error('a client did not recover once the faults had stopped');
    }
    for (const user of users) user.checkCalls();
    await pass(calmMs);
  }

  for (const { client } of users) client.close();
  // This is time enough for a connection's last packet to arrive.
  await pass(100);
  const timers = users.reduce((count, user) => count + user.clock.timers.size, 0);
  if (timers + world.connections.size > 0)
    throw new Error(
      `${timers} timers and ${world.connections.size} connections remain after close()`,
    );
}

const RUNS = { sessions: runSessions, trading: runTrading };

async function simulate(run: (world: World, plan: Plan) => Promise<void>, plan: Plan) {
  const world = new World(plan.seed);
  const [{ emitWarning }, { warn }] = [process, console];
  process.emitWarning = console.warn = (...parts) => world.warned(parts.join(' '));
  try {
    await run(world, plan);
    return world;
  } catch (cause: any) {
    throw new Error(
      `Seed ${plan.seed}: ${cause.message}\nRepeat it with: npm run simulate:faults -- --from ${plan.seed} --seeds 1 --trace`,
      { cause },
    );
  } finally {
    process.emitWarning = emitWarning;
    console.warn = warn;
  }
}

/** Runs the whole client under the faults that one seed decides. It throws if an invariant breaks. */
export async function simulateFaults(plan: Plan) {
  const reached: Record<string, number> = {};
  let digest = '';
  for (const run of plan.only ? [RUNS[plan.only]] : Object.values(RUNS)) {
    const world = await simulate(run, plan);
    for (const [name, times] of Object.entries(world.chance.reached))
      reached[name] = (reached[name] ?? 0) + times;
    digest += world.digest;
  }
  return { reached, digest };
}
