import { join } from 'node:path';
import { fileTokenStore } from 'betfair-aping';
import { buildSync } from 'esbuild';
import { accountsServer, credentialsOf } from '../../support/accounts-server';
import { movableClock, rejection, times, until } from '../../support/async';
import { ANY_MARKET, clientOf } from '../../support/clients';
import { GENERATED, tempFolder } from '../../support/files';
import { start } from '../../support/processes';

const HOLDER = `require('./index').fileTokenStore(process.argv[2]).withLock(() => {
  console.log('held');
  return new Promise(() => setInterval(() => {}, 1000));
});`;

/** Another process, stuck with the lock in its hands. */
async function lockedElsewhere() {
  const folder = tempFolder();
  const [script, path] = [join(folder, 'holder.cjs'), join(folder, 'token')];
  const stdin = { contents: HOLDER, resolveDir: join(GENERATED, 'src') };
  buildSync({ stdin, bundle: true, platform: 'node', outfile: script });
  const { child, output, finished } = start(process.execPath, [script, path]);
  await until(() => output.stdout.includes('held'));
  return { path, child, kill: () => (child.kill('SIGKILL'), finished) };
}

test('a stored token is read without the lock', async () => {
  const server = await accountsServer();
  const { path } = await lockedElsewhere();
  const as = () =>
    clientOf(server, { credentials: credentialsOf('alice'), tokenStore: fileTokenStore(path) });
  await as().login();
  // With the clock stopped, no lock ever grows stale.
  jest.spyOn(Date, 'now').mockReturnValue(0);
  expect(await as().sports.listEvents(ANY_MARKET)).toEqual([]);
  expect(server.sent('login')).toHaveLength(1);
});

test("a dead holder's lock is taken at once, by one rival at a time", async () => {
  const { path, kill } = await lockedElsewhere();
  await kill();
  jest.spyOn(Date, 'now').mockReturnValue(0);
  let inside = 0;
  const crowds = await Promise.all(
    times(12, () =>
      fileTokenStore(path).withLock!(async () => {
        inside++;
        await fileTokenStore(path).get();
        return inside--;
      }),
    ),
  );
  expect(crowds).toEqual(times(12, () => 1));
});

// Elsewhere a process id cannot be told from an earlier one's, so a long silence counts as death.
(process.platform === 'linux' ? test : test.skip)(
  "a live holder's lock is never broken",
  async () => {
    const { path, kill } = await lockedElsewhere();
    movableClock()(3_600_000);
    const events: string[] = [];
    const waiting = fileTokenStore(path).withLock!(async () => events.push('taken'));
    for (let turn = 0; turn < 100; turn++) await fileTokenStore(path).get();
    events.push('killed');
    await kill();
    await waiting;
    expect(events).toEqual(['killed', 'taken']);
  },
);

(process.platform === 'win32' ? test.skip : test)(
  'the lock of a suspended process is taken over',
  async () => {
    const { path, child } = await lockedElsewhere();
    child.kill('SIGSTOP');
    // Each look at a clock finds it ten seconds on, so the test does not wait for the lock to go stale.
    let [time, date] = [0, Date.now()];
    jest.spyOn(Date, 'now').mockImplementation(() => (date += 10_000));
    jest.spyOn(performance, 'now').mockImplementation(() => (time += 10_000));
    expect(await fileTokenStore(path).withLock!(async () => 'taken')).toBe('taken');
  },
);

test('a wait for the lock ends with its signal', async () => {
  const { path } = await lockedElsewhere();
  const stop = new AbortController();
  const waiting = rejection(
    fileTokenStore(path).forOwner!({ host: 'here', username: 'alice' }).withSignal!(stop.signal)
      .withLock!(async () => 'taken'),
  );
  stop.abort();
  expect((await waiting).name).toBe('AbortError');
});
