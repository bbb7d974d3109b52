import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { MarketCache, openStream, replay } from 'betfair-aping/stream';
import fc from 'fast-check';
import { bzip2, paxHeader, streamedZip, tar, tarMember, tarOf, zip } from '../../support/archives';
import { captureWarnings, times, until } from '../../support/async';
import { tempFolder } from '../../support/files';
import { linesOf, M, MARKETS, R, replayed, scripted } from './support';

const definition = (status, more = {}) =>
  M({
    marketDefinition: {
      status,
      venue: 'Göteborg',
      runners: [{ id: 1, status: 'ACTIVE' }],
      ...more,
    },
  });
const MESSAGES = [
  definition('OPEN'),
  R({ id: 1, atb: [[2.5, 10]], ltp: 2 }),
  R({ id: 1, trd: [[3, 4]], ltp: 3 }),
];
const CLEAN = linesOf(...MESSAGES);
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const eachLine = (change) => MESSAGES.map((message) => change(JSON.stringify(message))).join('\n');

/** The books and the venues that a folder gives, and what was said of it. */
async function outcomeOf(tree, options = {}) {
  const warnings = captureWarnings();
  const [states, skipped] = [[], []] as [unknown[], string[]];
  const onSkip = ({ file, reason }) => skipped.push(`${basename(file)}: ${reason}`);
  for await (const { cache } of replay(tempFolder(tree), { onSkip, ...options }))
    states.push([cache.books(), cache.definition('1.1')?.venue]);
  return { states, skipped, warnings };
}

test.each<[string, string | Buffer]>([
  ['UTF-16 LE with a mark', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['UTF-16 LE', Buffer.from(CLEAN, 'utf16le')],
  ['UTF-16 BE with a mark', utf16be(`\uFEFF${CLEAN}`)],
  ['UTF-16 BE', utf16be(CLEAN)],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['lines ended by CR', CLEAN.replaceAll('\r\n', '\r')],
  ['an array', JSON.stringify(MESSAGES)],
  ['a pretty array', JSON.stringify(MESSAGES, null, 2)],
  ['pretty messages', MESSAGES.map((message) => JSON.stringify(message, null, '\t')).join('\n')],
  ['indented lines', eachLine((line) => `    ${line}`)],
  ['a log', eachLine((line) => `2030-05-01 12:00:00,123 [INFO] got: ${line}`)],
  ['numbers as text', CLEAN.replace(/(?<=[:[,])(\d+(\.\d+)?)(?=[,\]}])/g, '"$1"')],
  ['a v7 tar', tarOf(tarMember('a', CLEAN, { type: '\0', magic: '' }))],
  ['a tar after another', Buffer.concat([tar({ notes: 'None' }), tar({ a: CLEAN })])],
  [
    'a tar with a pax size',
    tarOf(paxHeader('size', Buffer.byteLength(CLEAN)), tarMember('a', CLEAN, { size: 0 })),
  ],
  ['a contiguous tar member', tarOf(tarMember('a', CLEAN, { type: '7' }))],
  ['a tar with no end blocks', tarMember('a', CLEAN)],
  ['bzip2 with padding', Buffer.concat([bzip2(CLEAN), Buffer.alloc(300)])],
])('%s gives the same as the clean file', async (_, content) => {
  const { states } = await outcomeOf({ data: CLEAN });
  expect(states).toHaveLength(3);
  expect(await outcomeOf({ data: content })).toMatchObject({ states, skipped: [] });
});

describe('beside a good file', () => {
  test.each<[string, string | Buffer, string]>([
    ['data.xz', Buffer.from('fd377a585a000004', 'hex'), 'xz'],
    ['data.zst', Buffer.from('28b52ffd0458', 'hex'), 'zstd'],
    ['data.7z', Buffer.from('377abcaf271c0004', 'hex'), '7z'],
    ['1.234.bz2', '<!DOCTYPE html><html><body>Sign in</body></html>', 'HTML'],
    ['1.235.bz2', '', 'empty'],
    ['1.236.bz2', Buffer.alloc(2000), 'zero'],
    ['sparse.tar', tarOf(tarMember('holes', CLEAN, { type: 'S', magic: 'ustar  ' })), 'sparse'],
    ['wrapped', eachLine((line) => `{"ts":1,"msg":${line}}`), 'wrapped'],
  ])('%s is reported with its cause', async (name, content, cause) => {
    const { states, skipped } = await outcomeOf({ good: CLEAN, [name]: content });
    expect(states.length).toBe(3);
    expect(skipped).toEqual([expect.stringMatching(new RegExp(cause, 'i'))]);
    expect(
      (await outcomeOf({ good: CLEAN, [name]: content }, { onSkip: undefined })).warnings,
    ).toContainEqual(expect.stringContaining(name));
  });

  test('a README and a catalogue stay quiet', async () => {
    const others = {
      'README.md': `Lines look like ${CLEAN}`,
      'catalogue.json': '[{"marketId":"1.1","runners":[]}]',
    };
    expect(await outcomeOf({ good: CLEAN, ...others })).toMatchObject({
      skipped: [],
      warnings: [],
    });
  });
});

test('a trade that is taken back in an open market is not the wipe at settlement', () => {
  const lastPriceIf = (status) => {
    const cache = new MarketCache({ volume: 'summed' });
    const messages = [
      definition('OPEN'),
      R({ id: 1, trd: [[3, 2]], ltp: 5 }),
      definition(status),
      R({ id: 1, trd: [[3, 0]], ltp: 3, tv: 0 }),
    ];
    for (const message of messages) cache.apply(message);
    return cache.book('1.1')!.runners[0]!.lastPriceTraded;
  };
  expect(['OPEN', 'SUSPENDED'].map(lastPriceIf)).toEqual([3, 5]);
});

test("a changed price in a .tar.gz is caught by gzip's checksum", async () => {
  const packed = gzipSync(Buffer.concat([tar({ a: CLEAN }), Buffer.alloc(300_000)]), { level: 0 });
  packed.write('7', packed.indexOf('"ltp":3') + 6);
  await expect(outcomeOf({ 'data.tar.gz': packed })).rejects.toThrow(/data.tar.gz.*corrupt/);
});

test("Betfair's month folders play in calendar order", async () => {
  const months = [
    '2029/Dec/31',
    '2030/Jan/2',
    '2030/Jan/10',
    '2030/Feb/1',
    '2030/Mar/1',
    '2030/Apr/1',
  ];
  const folder = tempFolder(
    Object.fromEntries(months.map((day) => [`${day}/1.1`, linesOf(M({}))])),
  );
  expect((await replayed(folder)).map(({ file }) => file)).toEqual(
    months.map((day) => join(folder, day, '1.1')),
  );
});

describe('record', () => {
  async function recordPrices(path, ...prices) {
    const image = (request) =>
      request.op === 'marketSubscription'
        ? [
            { op: 'status', id: request.id, statusCode: 'SUCCESS' },
            { ...M({}), id: request.id, ct: 'SUB_IMAGE' },
          ]
        : undefined;
    const { client, push } = await scripted(image);
    const stream = openStream(client, { record: path });
    const { cache } = await stream.subscribeMarkets(MARKETS);
    const add = async (ltp) => {
      push(R({ id: 1, ltp }));
      await until(() => cache.book('1.1')?.runners[0]?.lastPriceTraded === ltp);
    };
    for (const price of prices) await add(price);
    return { stream, add };
  }

  test('after a crash in the middle of a line loses only that line', async () => {
    const warnings = captureWarnings();
    const path = join(tempFolder(), 'day');
    (await recordPrices(path, 2, 3)).stream.close();
    truncateSync(path, readFileSync(path).length - 9);
    (await recordPrices(path, 4)).stream.close();
    expect(
      (await replayed(path)).flatMap(({ books }) => books[0].runners[0]?.lastPriceTraded ?? []),
    ).toEqual([2, 4]);
    expect(warnings).toEqual([expect.stringContaining('day: line 3')]);
  });

  test('by two streams to one file is warned of', async () => {
    const warnings = captureWarnings();
    const path = join(tempFolder(), 'day');
    const first = await recordPrices(path, 2);
    await recordPrices(path, 3);
    await first.add(4);
    expect(warnings).toContainEqual(expect.stringContaining('Two streams record to the same file'));
  });
});

describe('merge', () => {
  const file = (id, ...publishTimes) =>
    linesOf(...publishTimes.map((pt) => M({ id, rc: [{ id: 1, ltp: pt }] }, { pt })));

  test('plays all files in order of time, into one cache', async () => {
    const folder = tempFolder({
      a: file('1.1', 2, 5),
      'b.tar': tar({ b: bzip2(file('1.2', 1, 4)) }),
      'c.zip': zip({ c: file('1.3', 3, 6) }),
    });
    const seen: unknown[] = [];
    for await (const { publishTime, cache } of replay(folder, { merge: true }))
      seen.push([publishTime, cache.marketIds.length]);
    expect(seen).toEqual([
      [1, 1],
      [2, 2],
      [3, 3],
      [4, 3],
      [5, 3],
      [6, 3],
    ]);
  });

  (process.platform === 'linux' ? test : test.skip)(
    'opens each file only when its time comes',
    async () => {
      const padded = (index) => file(`1.${index}`, ...times(40, (step) => index * 100 + step + 1));
      const folder = tempFolder(
        Object.fromEntries(times(60, (index) => [`1.${index}`, padded(index)])),
      );
      const openFiles = () => readdirSync('/proc/self/fd').length;
      const before = openFiles();
      let most = 0;
      for await (const { line } of replay(folder, { merge: true }))
        if (line === 1) most = Math.max(most, openFiles() - before);
      expect(most).toBeLessThan(10);
    },
  );
});

test('a mutated archive gives the right data or a message, and never anything else', async () => {
  const { states } = await outcomeOf({ data: CLEAN });
  const archives = [
    zip({ a: CLEAN }),
    streamedZip(CLEAN),
    bzip2(CLEAN),
    gzipSync(tar({ a: CLEAN })),
    tarMember('a', bzip2(CLEAN)),
    Buffer.concat([paxHeader('path', 'b'), tarMember('a', gzipSync(CLEAN))]),
  ];
  const mutation = fc.oneof(
    fc.tuple(fc.nat(), fc.nat(255)).map(
      ([at, byte]) =>
        (bytes: Buffer) =>
          bytes.fill(byte, at % bytes.length, (at % bytes.length) + 1),
    ),
    // A size or an offset that claims far more than there is.
    fc
      .nat()
      .map(
        (at) => (bytes: Buffer) =>
          bytes.fill(255, at % bytes.length, Math.min(bytes.length, (at % bytes.length) + 4)),
      ),
    fc.nat().map((at) => (bytes: Buffer) => bytes.subarray(0, 1 + (at % bytes.length))),
    fc
      .nat()
      .map(
        (at) => (bytes: Buffer) =>
          Buffer.concat([
            bytes.subarray(0, at % bytes.length),
            bytes.subarray((at % bytes.length) >> 1),
          ]),
      ),
  );
  const memoryBefore = process.memoryUsage().arrayBuffers;
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...archives),
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
      async (archive, mutations) => {
        const mutant = mutations.reduce((bytes, mutate) => mutate(bytes), Buffer.from(archive));
        const outcome = await outcomeOf({ 'data.zip': mutant }).catch((error) => error);
        if (outcome.name)
          expect(`${outcome.name} ${outcome.message}`).toMatch(
            /^(ReplayError|ConfigurationError) .*aping-/,
          );
        else if (outcome.skipped.length === 0) expect(outcome.states).toEqual(states);
        expect(process.memoryUsage().arrayBuffers - memoryBefore).toBeLessThan(500e6);
      },
    ),
    // The time limit only turns a hang into a failure.
    { numRuns: Number(process.env.APING_RUNS ?? 1) * 300, timeout: 60_000 },
  );
});

test('a null in a ladder makes up no price', () => {
  const cache = new MarketCache();
  cache.apply(
    R({
      id: 1,
      atb: [
        [null, 5],
        [2, 3],
      ],
    }),
  );
  expect(cache.book('1.1')!.runners[0]!.ex.availableToBack).toEqual([{ price: 2, size: 3 }]);
});
