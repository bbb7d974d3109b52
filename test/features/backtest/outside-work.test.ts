import { execFile, spawn } from 'node:child_process';
import { pbkdf2 } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, connect } from 'node:net';
import { setTimeout as realSleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { gzip } from 'node:zlib';
import { BetfairClient } from 'betfair-aping';
import { backtest } from 'betfair-aping/backtest';
import { captureWarnings, times } from '../../support/async';
import { back } from '../simulator/support';
import { folderOf, race, START, subscribeToAll } from './recordings';

// The price falls every ten seconds, so a bet that is late gets a worse one.
const folder = folderOf(
  race(
    '1.1',
    times(6, (step): [number, object] => [
      step * 10,
      {
        atb: [
          [9 - step, 50],
          [10 - step, 0],
        ],
      },
    ]),
  ),
);
const bet = (client) =>
  client.sports.placeOrders({ marketId: '1.1', instructions: [back(2, 1.5)] });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

let thread: Worker;
let child;
let server;
let socket;
let emitted: string[];

beforeAll(async () => {
  thread = new Worker(
    "const { parentPort: port } = require('node:worker_threads'); port.on('message', () => port.postMessage(1))",
    { eval: true },
  );
  child = spawn(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)']);
  server = createServer((peer) => peer.pipe(peer)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  socket = connect(server.address().port, '127.0.0.1');
  await Promise.all(Object.values(WORK).map((work) => work()));
});
afterAll(async () => {
  child.kill();
  socket.destroy();
  server.close();
  await thread.terminate();
});
beforeEach(() => {
  emitted = captureWarnings();
});

const ask = (to, from) => {
  to.write('x');
  return once(from, 'data');
};
const WORK: Record<string, () => Promise<unknown>> = {
  'a file': () => readFile(__filename),
  'a real timer': () => realSleep(2),
  'a new child process': () => promisify(execFile)('git', ['--version']),
  'the thread pool': () => promisify(pbkdf2)('a', 'b', 2000, 8, 'sha256'),
  zlib: () => promisify(gzip)('text'),
  'a worker thread': () => {
    thread.postMessage(1);
    return once(thread, 'message');
  },
  'a pipe to a child': () => ask(child.stdin, child.stdout),
  'an open socket': () => ask(socket, socket),
};

const besideSleeper = (task) => (client) => {
  const sleeper = async () => {
    while (!client.closed.aborted) await client.clock.sleep(1000);
  };
  return Promise.all([sleeper(), task(client)]);
};
const polling = (work) => async (client) => {
  for (let count = 0; count < 3; count++) {
    await client.sports.listMarketBook({ marketIds: ['1.1'] });
    await work(client);
    await bet(client);
    await client.clock.sleep(10_000);
  }
};
const looping = (work) => async (client) => {
  for await (const { publishTime } of await subscribeToAll(client)) {
    await work(client);
    if (publishTime % 10_000 === 0 && publishTime < START + 30_000) await bet(client);
  }
};
const nothing = () => {};

describe.each(Object.entries(WORK))('beside a second task, waiting for %s', (_, work) => {
  test('changes nothing with holdTime', async () => {
    const plain = await backtest(polling(nothing), folder);
    expect(plain.orders).toHaveLength(3);
    expect(
      await backtest(besideSleeper(polling((client) => client.holdTime(work()))), folder),
    ).toEqual(plain);
  });

  test('changes nothing in a loop over the stream', async () => {
    expect(await backtest(besideSleeper(looping(work)), folder)).toEqual(
      await backtest(looping(nothing), folder),
    );
  });

  test('otherwise changes nothing, or gets a warning that names holdTime', async () => {
    const result = await backtest(besideSleeper(polling(work)), folder);
    const isSeen = ['a file', 'a real timer', 'a new child process'].some(
      (name) => WORK[name] === work,
    );
    if (isSeen) expect(result).toEqual(await backtest(polling(nothing), folder));
    else {
      expect(codesOf(result)).toEqual(['OUTSIDE_WORK']);
      expect(emitted).toEqual([expect.stringContaining('holdTime')]);
    }
  });
});

test('a task that only reads the time when it comes back is noticed', async () => {
  const task = (client) => WORK['the thread pool']!().then(() => client.clock.now());
  expect(codesOf(await backtest(besideSleeper(task), folder))).toEqual(['OUTSIDE_WORK']);
});

test("someone else's timer that ends does not hide the bot's child process", async () => {
  const other = setTimeout(() => {}, 60_000);
  let isDone = false;
  const bot = async (client) => {
    const running = WORK['a new child process']!().then(() => (isDone = true));
    clearTimeout(other);
    await Promise.race([running, client.clock.sleep(1)]);
    if (isDone) await bet(client);
  };
  expect((await backtest(bot, folder)).orders).toHaveLength(1);
});

describe('holdTime', () => {
  test('gives results back in the order in which it got the promises', async () => {
    const order: string[] = [];
    const held = (client, name, ms) => client.holdTime(realSleep(ms)).then(() => order.push(name));
    const result = await backtest(
      (client) => Promise.all([held(client, 'slow', 20), held(client, 'quick', 1)]),
      folder,
    );
    expect(order).toEqual(['slow', 'quick']);
    expect(result.warnings).toEqual([]);
  });

  test('may be used inside a held promise, and passes a rejection on', async () => {
    let seen;
    const result = await backtest(async (client) => {
      const inner = () =>
        client.holdTime(realSleep(1).then(() => Promise.reject(new Error('oops'))));
      seen = await client.holdTime(realSleep(1).then(inner)).catch(String);
    }, folder);
    expect(seen).toBe('Error: oops');
    expect(result.warnings).toEqual([]);
  });

  test('may be nested in several tasks at once', async () => {
    const task = async (client, ms) => {
      const twice = async () => {
        await client.holdTime(realSleep(ms));
        await client.holdTime(realSleep(ms));
      };
      await client.holdTime(twice());
      await bet(client);
    };
    const { orders, warnings } = await backtest(
      (client) => Promise.all([task(client, 5), task(client, 1)]),
      folder,
    );
    expect(orders).toHaveLength(2);
    expect(warnings).toEqual([]);
  });

  test.each([1, 30])('does not hide unmarked work of %d ms beside it', async (ms) => {
    const bot = (client) =>
      Promise.all(
        [client.holdTime(realSleep(10)), realSleep(ms)].map((work) => work.then(() => bet(client))),
      );
    expect(codesOf(await backtest(bot, folder))).toEqual(['OUTSIDE_WORK']);
  });

  test('stops the run if its promise waits for the clock', async () => {
    await expect(
      backtest((client) => client.holdTime(client.clock.sleep(1)), folder, { stallTimeoutMs: 20 }),
    ).rejects.toThrow('must not wait for the exchange or client.clock');
  });

  test('only gives the result outside a backtest', async () => {
    const client = new BetfairClient({ endpoints: { api: 'http://127.0.0.1:1' } });
    expect(await client.holdTime(Promise.resolve(3))).toBe(3);
  });
});

describe('a bot that keeps time by a real timer', () => {
  test('is warned of setInterval', async () => {
    const bot = (client) => {
      const timer = setInterval(() => bet(client), 60_000);
      client.closed.addEventListener('abort', () => clearInterval(timer));
    };
    const { warnings } = await backtest(bot, folder, { stallTimeoutMs: 20 });
    expect(warnings).toMatchObject([
      { code: 'REAL_TIMER', message: expect.stringContaining('client.clock') },
    ]);
  });

  test('is stopped when it polls', async () => {
    const bot = async (client) => {
      while (!client.closed.aborted) {
        await client.sports.listMarketBook({ marketIds: ['1.1'] });
        await realSleep(2);
      }
    };
    await expect(backtest(bot, folder, { stallTimeoutMs: 300, latencyMs: 1 })).rejects.toThrow(
      'client.clock',
    );
  });
});

test('a child process that is kept alive is not waited for', async () => {
  let isWaitedFor;
  const bot = async (client) => {
    const kept = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    let hasTurned = false;
    // This runs only if the backtest lets the event loop turn, and does not count as work itself.
    setImmediate(() => (hasTurned = true)).unref();
    await client.sports.listMarketBook({ marketIds: ['1.1'] });
    isWaitedFor = hasTurned;
    kept.kill();
  };
  await backtest(bot, folder);
  expect(isWaitedFor).toBe(false);
});
