import { appendFileSync, cpSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../support/async';
import { cli } from '../../support/command';
import {
  committedPackage,
  IDL,
  readJson,
  readText,
  readTree,
  ROOT,
  tempFolder,
  writeTree,
} from '../../support/files';
import { interfaceOf, SHOP } from '../../support/idl';
import { CLI, run, start } from '../../support/processes';

test('an empty folder gets the committed package, whatever the locale and formatter settings', async () => {
  const folder = tempFolder({
    '.prettierrc': '{ "useTabs": true }',
    '.editorconfig': '[*]\nindent_size = 8',
  });
  const result = await run(process.execPath, [CLI, 'generate'], folder, {
    LC_ALL: 'tr_TR.UTF-8',
    TZ: 'Asia/Tokyo',
  });
  expect(result).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringMatching(/5 interfaces, 54 operations\): \d+ files written/),
  });
  expect(readTree(join(folder, 'generated'))).toEqual(committedPackage());
});

test('a new field fails check, with a diff and the mending command, until generate is run', async () => {
  const folder = tempFolder();
  const withCrlf = Object.entries(committedPackage()).map(([path, text]) => [
    path,
    text.replaceAll('\n', '\r\n'),
  ]);
  writeTree(join(folder, 'generated'), Object.fromEntries(withCrlf));
  cpSync(IDL, join(folder, 'idl'), { recursive: true });
  expect(await cli(folder, 'check')).toEqual({
    code: 0,
    stdout: 'generated is up to date.\n',
    stderr: '',
  });

  const xml = readText(IDL, 'HeartbeatAPING.xml').replace(
    '</dataType>',
    '<parameter name="pulse" type="i32"/>$&',
  );
  writeTree(folder, { 'idl/HeartbeatAPING.xml': xml });
  const before = readTree(folder);
  const stale = await cli(folder, 'check');
  expect(stale.code).toBe(1);
  expect(stale.stdout).toMatch(
    /stale: generated\/src\/heartbeat\/types.ts\n@@[^@]+@@\n.*\n.*\n\+ {2}pulse\?: number;/,
  );
  expect(stale.stdout).toMatch(/run:\n {2}npx aping-gen generate\n$/);
  expect(stale.stdout).not.toContain('\u001b');
  expect(readTree(folder)).toEqual(before);

  expect((await cli(folder, 'generate')).stdout).toContain('wrote src/heartbeat/types.ts');
  expect(await cli(folder, 'check')).toMatchObject({ code: 0 });
});

test('output can share a folder with the XML; missing and left-over files are found and mended', async () => {
  const folder = tempFolder({ 'my api/Shop.xml': SHOP, 'my api/More.xml': interfaceOf('More') });
  const flags = [
    '--idl',
    'my api',
    '--out',
    'my api',
    '--no-errata',
    '--package-name',
    '@me/shop',
    '--package-version',
    '2.0.0',
  ];
  await cli(folder, 'generate', ...flags);
  expect(readJson(folder, 'my api/package.json')).toMatchObject({
    name: '@me/shop',
    version: '2.0.0',
  });
  rmSync(join(folder, 'my api/More.xml'));
  rmSync(join(folder, 'my api/LICENSE'));

  const { code, stdout } = await cli(folder, 'check', ...flags);
  expect(code).toBe(1);
  expect(stdout).toContain('missing: my api/LICENSE\n+MIT');
  expect(stdout).toContain('left-over: my api/src/more/client.ts\n-//');
  expect(stdout).toContain(
    "generate --idl 'my api' --out 'my api' --no-errata --package-name @me/shop --package-version 2.0.0",
  );

  expect((await cli(folder, 'generate', ...flags)).stdout).toContain('removed src/more/client.ts');
  expect(await cli(folder, 'check', ...flags)).toMatchObject({ code: 0 });
  expect(readText(folder, 'my api/Shop.xml')).toBe(SHOP);
});

describe('the old output is left untouched', () => {
  async function refusal(tree, args: string[] = [], command = CLI) {
    const folder = tempFolder({ 'idl/Shop.xml': SHOP, ...tree });
    writeTree(join(folder, 'generated'), committedPackage());
    const before = readTree(folder);
    const { code, stderr } = await run(process.execPath, [command, 'generate', ...args], folder);
    expect(code).toBe(2);
    expect(readTree(folder)).toEqual(before);
    return stderr;
  }

  test('by bad XML', async () => {
    expect(await refusal({ 'idl/Other.xml': '' })).toBe(
      'idl/Other.xml:1:1: error: the file is empty\n',
    );
  });

  test("by a file of the user's in the way", async () => {
    expect(await refusal({ 'README.md': 'mine' }, ['--out', '.'])).toContain(
      'refusing to overwrite README.md',
    );
  });

  test('by a package name that would break out of its string', async () => {
    expect(await refusal({}, ['--package-name', 'a","b'])).toContain('not a valid package name');
  });

  test('by code that fails the strict type check', async () => {
    const generator = tempFolder();
    for (const part of [
      'dist',
      'templates',
      'idl',
      'generator/schemas',
      'package.json',
      'LICENSE',
    ]) {
      cpSync(join(ROOT, part), join(generator, part), { recursive: true });
    }
    symlinkSync(join(ROOT, 'node_modules'), join(generator, 'node_modules'));
    appendFileSync(
      join(generator, 'templates/interface/types.ts.hbs'),
      'export const slip: string = process.env.X;',
    );
    expect(await refusal({}, [], CLI.replace(ROOT, generator))).toMatch(
      /does not compile in src\/shop\/types.ts, at `export const slip/,
    );
  });
});

test('--watch survives a broken save, and recovers at the next good one', async () => {
  const folder = tempFolder({ 'idl/Shop.xml': SHOP });
  const { output } = start(process.execPath, [CLI, 'generate', '--watch'], { cwd: folder });
  const runs = (count) => until(() => output.stdout.split('Watching').length > count);
  const save = (name, text) => {
    writeTree(folder, { draft: text });
    renameSync(join(folder, 'draft'), join(folder, 'idl', name));
  };
  const types = () => readText(folder, 'generated/src/shop/types.ts');
  await runs(1);

  save('Shop.xml', SHOP.slice(0, 90));
  await runs(2);
  expect(output.stderr).toContain('cut off');
  expect(types()).toContain('label?');

  save('Shop.xml', SHOP.replace('label', 'title'));
  await runs(3);
  expect(types()).toContain('title?');

  save('More.xml', interfaceOf('More'));
  await runs(4);
  expect(output.stdout).toContain('2 interfaces');
});
