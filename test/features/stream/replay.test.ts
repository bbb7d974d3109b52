import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { LineSplitter } from 'betfair-aping/runtime/lines/line-splitter';
import { replay } from 'betfair-aping/stream';
import fc from 'fast-check';
import {
  bzip2,
  bzip2Program,
  paxHeader,
  programTest,
  streamedZip,
  tar,
  tarMember,
  tarOf,
  zip,
} from '../../support/archives';
import { captureWarnings, rejection, times, until } from '../../support/async';
import { tempFolder, writeTree } from '../../support/files';
import { linesOf, M, O, order, R, replayed } from './support';

const recording = (count = 3) => linesOf(...times(count, (index) => R({ id: 1, ltp: index + 2 })));

const pricesOf = (updates) => updates.map(({ books }) => books[0].runners[0].lastPriceTraded);

function archived(tool: string, flags: string[], tree) {
  const [source, target] = [tempFolder(tree), join(tempFolder(), 'archive.out')];
  execFileSync(tool, [...flags, target, ...Object.keys(tree)], { cwd: source });
  return readFileSync(target);
}
/** Made by the zip program from `recording()`, since the library cannot write these kinds. */
const stored = (name) => readFileSync(join(__dirname, 'fixtures', name));
const saved = (content) => join(tempFolder({ data: content }), 'data');

async function errorsOf(path, answer?) {
  const errors: string[] = [];
  const onError = ({ message }) => (errors.push(message.replace(/^\/\S*?aping-\w+\//, '')), answer);
  return { prices: pricesOf(await replayed(path, { onError })), errors };
}

test.each<[string, (text: string) => string | Buffer]>([
  ['plain', (text) => text],
  [
    'with a mark, line feeds, blank lines and no last break',
    (text) => `\uFEFF${text.replaceAll('\r\n', '\n\n').trim()}`,
  ],
  ['with spaces', (text) => text.replace(/[:,]/g, '$& ')],
  ['gzip', gzipSync],
  [
    'gzip in two members',
    (text) => Buffer.concat([gzipSync(text.slice(0, 50)), gzipSync(text.slice(50))]),
  ],
  ['bzip2', bzip2],
  [
    'bzip2 in two streams',
    (text) => Buffer.concat([bzip2(text.slice(0, 50)), bzip2(text.slice(50))]),
  ],
  ['zip', (text) => zip({ a: text })],
  ['a stored zip', (text) => zip({ a: text }, 0)],
  ['zip64', () => stored('zip64.zip')],
  ['a zip written to a pipe', streamedZip],
  ['a tar of bzip2', (text) => tar({ 'PRO/2030/1.1.bz2': bzip2(text), notes: 'Not data' })],
  ['a zip in a gzipped tar', (text) => gzipSync(tar({ a: zip({ b: gzipSync(text) }) }))],
])('%s is known by its content', async (_, pack) => {
  expect(pricesOf(await replayed(saved(pack(recording()))))).toEqual([2, 3, 4]);
});

const LONG_NAME = `${'folder/'.repeat(16)}1.1`;

test.each([
  ['ustar', [tarMember('1.1', recording(1), { prefix: LONG_NAME.slice(0, -4) })]],
  [
    'gnu',
    [
      tarMember('././@LongLink', `${LONG_NAME}\0`, { type: 'L', magic: 'ustar  ' }),
      tarMember(LONG_NAME, recording(1)),
    ],
  ],
  ['pax', [paxHeader('path', LONG_NAME), tarMember(LONG_NAME, recording(1))]],
])('a long name in a %s tar is kept', async (_, members) => {
  const path = saved(tarOf(...members, tarMember('next', recording(1))));
  expect((await replayed(path)).map(({ file }) => relative(path, file))).toEqual([
    LONG_NAME,
    'next',
  ]);
});

programTest.each([
  ...['ustar', 'gnu', 'pax'].map((format) => ['tar', `--format=${format} -cf`]),
  ...['-q', '-q -0', '-q -fz', '-q -fd'].map((flags) => ['zip', flags]),
])('what %s %s writes is read', async (tool, flags) => {
  const name = LONG_NAME;
  const path = saved(
    archived(tool!, flags!.split(' '), { [name]: bzip2Program(recording(1)), next: recording(1) }),
  );
  expect((await replayed(path)).map(({ file }) => relative(path, file))).toEqual([name, 'next']);
});

test('a folder is read in order, each file afresh, without what is not stream data', async () => {
  const folder = tempFolder({
    '10/a': linesOf(R({ id: 3 })),
    '2/a': linesOf({ op: 'connection' }, R({ id: 2 })),
    '2/a.json.gz': gzipSync('{"marketId":"1.1"}'),
    '2/empty': '',
    'picture.png': Buffer.from([0x89, 0x50, 0, 0xff]),
  });
  symlinkSync(folder, join(folder, 'loop'));
  const progress: any[] = [];
  const updates = await replayed(folder, { onProgress: (step) => progress.push(step) });
  expect(
    updates.map(({ file, line, books }) => [relative(folder, file), line, books[0].runners.length]),
  ).toEqual([
    ['2/a', 2, 1],
    ['10/a', 1, 1],
  ]);
  const read = progress.map(({ bytesRead }) => bytesRead);
  expect(read).toEqual(read.toSorted((left, right) => left - right));
  expect(progress.at(-1)).toMatchObject({
    replayed: 2,
    skipped: 3,
    bytesRead: progress[0].totalBytes,
  });
});

test('orders, segments and closes in a raw capture are delivered whole', async () => {
  const path = saved(
    linesOf(
      M(
        { marketDefinition: { status: 'CLOSED' } },
        { id: 2, ct: 'SUB_IMAGE', segmentType: 'SEG_START' },
      ),
      M({ id: '1.2' }, { id: 2, ct: 'SUB_IMAGE', segmentType: 'SEG_END' }),
      O({ orc: [{ id: 1, uo: [order('1')] }] }, { id: 9, pt: 5 }),
    ),
  );
  const seen: unknown[] = [];
  for await (const { cache, changed, orders, changedOrders, publishTime } of replay(path)) {
    seen.push([publishTime, changed, cache.marketIds, changedOrders, orders.orders().length]);
  }
  expect(seen).toEqual([
    [1, ['1.1', '1.2'], ['1.1', '1.2'], [], 0],
    [5, [], ['1.2'], ['1.1'], 1],
  ]);
});

describe('a broken file', () => {
  const withBrokenLine = recording().replace('"ltp":3', '"lt');

  test('is named with its line', async () => {
    const file = saved(withBrokenLine);
    expect(await rejection(replayed(file))).toMatchObject({
      name: 'ReplayError',
      file,
      line: 2,
      message: `${file}:2: the line is broken or cut off`,
    });
  });

  test('can be skipped, or just its line can', async () => {
    const folder = tempFolder({ a: withBrokenLine, b: recording(1) });
    const errors = ['a:2: the line is broken or cut off'];
    expect(await errorsOf(folder)).toEqual({ prices: [2, 2], errors });
    expect(await errorsOf(folder, 'skip-line')).toEqual({ prices: [2, 4, 2], errors });
  });

  test.each<[string, () => string | Buffer, string]>([
    ['text', () => recording().slice(0, -9), 'data:3: the line is broken or cut off'],
    [
      'segments',
      () => linesOf(M({}, { segmentType: 'SEG_START' })),
      'data:1: the file ends inside a segmented message',
    ],
    ['gzip', () => gzipSync(recording()).subarray(0, 15), 'data:1: its compressed data is cut off'],
    ['bzip2', () => bzip2(recording()).subarray(0, 60), 'data:1: its bzip2 data is cut off'],
    [
      'a second bzip2 stream',
      () => Buffer.concat([bzip2(recording()), Buffer.from('BZh9')]),
      'data:4: its bzip2 data is cut off',
    ],
    [
      'zip',
      () => zip({ a: recording() }).subarray(0, 90),
      'data:1: its zip archive is cut off or corrupt',
    ],
    ['tar', () => tar({ a: recording() }).subarray(0, 600), 'data/a:2: its tar archive is cut off'],

    ['an encrypted zip', () => stored('encrypted.zip'), 'data/a:1: it is encrypted'],
    [
      'nesting',
      () => times(8, () => gzipSync).reduce((bytes, pack) => pack(bytes), Buffer.from('x')),
      'data:1: its archives are nested too deeply',
    ],
  ])('is reported once, for %s', async (_, make, message) => {
    expect((await errorsOf(saved(make()))).errors).toEqual([message]);
  });

  test('inside a tar does not cost the files after it', async () => {
    const path = saved(
      tar({
        a: bzip2(recording()).fill(7, 60, 70),
        b: gzipSync(withBrokenLine + recording(9000)),
        c: recording(1),
      }),
    );
    expect(await errorsOf(path)).toEqual({
      prices: [2, 2],
      errors: [
        expect.stringMatching(/^data\/a:1: its bzip2/),
        'data/b:2: the line is broken or cut off',
      ],
    });
  });

  test('with any byte changed, an archive gives errors of one type, and no wrong price', async () => {
    captureWarnings();
    const folder = tempFolder();
    const archives = [
      zip({ a: recording() }),
      stored('zip64.zip'),
      tar({ a: bzip2(recording()) }).subarray(0, 1536),
    ];
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...archives),
        fc.nat(),
        fc.nat(255),
        async (archive, at, byte) => {
          writeTree(folder, {
            data: Buffer.from(archive).fill(byte, at % archive.length, (at % archive.length) + 1),
          });
          const outcome = await replayed(folder).then(pricesOf, ({ name }) => name);
          expect([[2, 3, 4], 'ReplayError', 'ConfigurationError']).toContainEqual(outcome);
        },
      ),
      { numRuns: 200 },
    );
  });
});

test('a missing path, no stream data and a line past the limit each say so', async () => {
  expect((await rejection(replayed(join(tempFolder(), 'gone')))).message).toMatch(/gone:1: ENOENT/);
  expect((await rejection(replayed(saved('{}')))).message).toContain('There is no stream data');
  expect((await rejection(replayed(saved(recording()), { maxLineBytes: 20 }))).message).toContain(
    ':1: the line is over maxLineBytes',
  );
});

test('leaving the loop, or a signal, stops the reading and closes the file', async () => {
  const path = saved(gzipSync(tar({ a: recording(20_000) }), { level: 0 }));
  const openFiles = () => readdirSync('/dev/fd').length;
  const before = openFiles();
  let bytesRead = 0;
  for await (const _ of replay(path, { onProgress: (step) => (bytesRead = step.bytesRead) })) break;
  expect(bytesRead).toBeLessThan(500_000);
  await until(() => openFiles() <= before);

  const stop = new AbortController();
  let count = 0;
  for await (const _ of replay(path, { signal: stop.signal })) if (++count === 2) stop.abort();
  expect(count).toBe(2);
});

test('lines are the same wherever the reads end', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string({ unit: fc.constantFrom(...'aé€😀\r') })),
      fc.array(fc.nat(12), { minLength: 1 }),
      (lines, lengths) => {
        const splitter = new LineSplitter(16);
        const found: unknown[] = [];
        let bytes = Buffer.from(lines.map((line) => `${line}\n`).join(''));
        for (let turn = 0; bytes.length > 0; turn++) {
          const length = 1 + lengths[turn % lengths.length]! ** 2;
          found.push(...splitter.push(bytes.subarray(0, length)));
          bytes = bytes.subarray(length);
        }
        expect(found).toEqual(
          lines.map((line) => (Buffer.byteLength(line) > 16 ? undefined : line)),
        );
      },
    ),
  );
});
