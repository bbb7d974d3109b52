import { existsSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { GENERATED_NOTICE } from '../../../generator/emit/file';
import { compareOutput } from '../../../generator/output/compare';
import { writeOutput } from '../../../generator/output/write';
import { readTree, tempFolder, writeTree } from '../../support/files';

const fs = jest.requireActual('node:fs');
const source = (path, body) => ({ path, content: `// ${GENERATED_NOTICE}\n${body}\n` });
const OLD = [
  source('src/same.ts', 1),
  source('src/changed.ts', 1),
  source('src/old/gone.ts', 1),
  { path: 'package.json', content: '{}\n' },
];
const NEW = [
  source('src/same.ts', 1),
  source('src/changed.ts', 2),
  source('src/new/added.ts', 2),
  { path: 'package.json', content: '[]\n' },
  source('new.md', 2),
];

function outputOf(files, more = {}) {
  const out = tempFolder();
  writeOutput(out, files);
  writeTree(out, more);
  return out;
}

test("only what differs is touched, and the user's files survive", () => {
  const mine = { 'notes.txt': 'mine', 'src/mine.ts': 'mine', 'Shop.xml': 'mine' };
  const out = outputOf(OLD, mine);
  utimesSync(join(out, 'src/same.ts'), 0, 0);
  expect(writeOutput(out, NEW)).toEqual({
    written: ['src/changed.ts', 'src/new/added.ts', 'package.json', 'new.md'],
    removed: ['src/old/gone.ts'],
    unchanged: ['src/same.ts'],
  });
  expect(readTree(out)).toEqual({ ...readTree(outputOf(NEW)), ...mine });
  expect(statSync(join(out, 'src/same.ts')).mtimeMs).toBe(0);
  expect(existsSync(join(out, 'src/old'))).toBe(false);
});

test.each([
  { 'new.md': 'mine' },
  { 'src/new': 'a file where a folder belongs' },
  { 'new.md/inner': 'the reverse' },
])('with %j in the way, nothing is written', (mine) => {
  const out = outputOf(OLD, mine);
  const before = readTree(out);
  expect(() => writeOutput(out, NEW)).toThrow(/refusing to overwrite .*new.*did not write it/);
  expect(readTree(out)).toEqual(before);
});

test('a link is never written through', () => {
  const [out, elsewhere] = [tempFolder(), tempFolder()];
  symlinkSync(elsewhere, join(out, 'src'));
  expect(() => writeOutput(out, NEW)).toThrow('refusing to overwrite');
  expect(readTree(elsewhere)).toEqual({});
});

test('an old file that the user has taken over is kept', () => {
  const out = outputOf(OLD, { 'src/old/gone.ts': 'mine now' });
  writeOutput(out, NEW);
  expect(readTree(out)['src/old/gone.ts']).toBe('mine now');
});

test('a manifest cannot point outside the output', () => {
  const root = tempFolder({
    'other.ts': source('', 1).content,
    'out/.aping-gen.json': '{ "version": 1, "files": ["../other.ts"] }',
  });
  writeOutput(join(root, 'out'), NEW);
  expect(existsSync(join(root, 'other.ts'))).toBe(true);
});

test('a mangled manifest is written afresh, and a newer one is refused', () => {
  const out = outputOf(NEW, { '.aping-gen.json': '<<<<<<< conflict' });
  writeOutput(out, NEW);
  expect(readTree(out)).toEqual(readTree(outputOf(NEW)));
  expect(() => writeOutput(outputOf(NEW, { '.aping-gen.json': '{ "version": 2 }' }), NEW)).toThrow(
    'needs a newer aping-gen',
  );
});

test.each([
  ['an update, a run on the same input', OLD, NEW],
  ['an update, a run on the earlier input', OLD, OLD],
  ['the first run, a run on other input', [], OLD],
])('after an interruption at any step of %s repairs the output', (_name, first, next) => {
  const expected = readTree(outputOf(next));
  let interruptions = 0;
  for (let steps = 0, isDone = false; !isDone; steps++) {
    const out = outputOf(first);
    let left = steps;
    for (const name of ['writeFileSync', 'renameSync', 'rmSync']) {
      const real = fs[name];
      jest.spyOn(fs, name).mockImplementation((path, ...rest) => {
        if (left-- > 0) return real(path, ...rest);
        if (name === 'writeFileSync') real(path, 'half');
        throw new Error('power cut');
      });
    }
    try {
      writeOutput(out, NEW);
      isDone = true;
    } catch (error: any) {
      expect(error.message).toContain('power cut');
      interruptions++;
    }
    jest.restoreAllMocks();
    writeOutput(out, next);
    expect(readTree(out)).toEqual(expected);
  }
  expect(interruptions).toBeGreaterThan(10);
});

test('a comparison finds stale, missing and left-over files, and overlooks CRLF', () => {
  const out = outputOf(OLD, { 'src/same.ts': OLD[0]!.content.replaceAll('\n', '\r\n') });
  expect(
    compareOutput(out, NEW).differences.map(({ status, path }) => `${status} ${path}`),
  ).toEqual([
    'stale src/changed.ts',
    'missing src/new/added.ts',
    'stale package.json',
    'missing new.md',
    'stale .aping-gen.json',
    'left-over src/old/gone.ts',
  ]);
});
