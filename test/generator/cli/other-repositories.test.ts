import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../support/async';
import { cli } from '../../support/command';
import { IDL, readJson, readText, tempFolder, writeTree } from '../../support/files';
import { description, interfaceOf, shop, SHOP } from '../../support/idl';
import { CLI, start } from '../../support/processes';

test('packageJson is merged in, and a .gitignore of the user is left alone', async () => {
  const packageJson = { private: true, scripts: { lint: 'eslint' }, keywords: null };
  const folder = tempFolder({
    'idl/Shop.xml': shop(description('<img src=x onerror=alert(1)>')),
    'aping-gen.config.json': JSON.stringify({ packageJson }),
    'generated/.gitignore': 'mine',
  });
  expect((await cli(folder, 'generate')).code).toBe(0);
  expect((await cli(folder, 'check')).code).toBe(0);
  const { keywords, ...written } = readJson(folder, 'generated/package.json');
  expect(written).toMatchObject({
    private: true,
    scripts: { lint: 'eslint', build: expect.any(String) },
  });
  expect(keywords).toBeUndefined();
  expect(readText(folder, 'generated/.gitignore')).toBe('mine');
  expect(readJson(folder, 'generated/openapi.json').tags[0].description).toBe(
    '&lt;img src=x onerror=alert(1)>',
  );
});

test('a merge conflict in the manifest is named, and mended with no file left over', async () => {
  const folder = tempFolder({ 'idl/Shop.xml': SHOP, 'more/More.xml': interfaceOf('More') });
  const manifest = () => readText(folder, 'generated/.aping-gen.json');
  await cli(folder, 'generate');
  const ours = manifest();
  await cli(folder, 'generate', '--idl', 'idl', 'more');
  const conflict = `<<<<<<< HEAD\n${ours}=======\n${manifest()}>>>>>>> theirs\n`;

  for (const text of [ours, conflict]) {
    writeTree(folder, { 'generated/.aping-gen.json': text });
    const { code, stdout, stderr } = await cli(folder, 'check');
    expect(code).toBe(1);
    expect(stdout.match(/^left-over: .*more/gm)?.length).toBe(11);
    expect(stderr.includes('merge conflict')).toBe(text === conflict);
  }
  expect(await cli(folder, 'generate')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('merge conflict'),
  });
  expect(manifest()).toEqual(ours);
  expect(existsSync(join(folder, 'generated/src/more'))).toBe(false);
});

test('--watch keeps the last good output while ./idl is gone', async () => {
  const folder = tempFolder({ 'idl/Shop.xml': SHOP });
  const { output } = start(process.execPath, [CLI, 'generate', '--watch'], { cwd: folder });
  const runs = (count) => until(() => output.stdout.split('Watching').length > count);
  await runs(1);
  renameSync(join(folder, 'idl'), join(folder, 'away'));
  await runs(2);
  expect(output.stderr).toContain('idl is gone, so the last good output is kept');
  expect(existsSync(join(folder, 'generated/src/sports'))).toBe(false);
  renameSync(join(folder, 'away'), join(folder, 'idl'));
  await until(() => output.stdout.includes('0 files written'));
});

test('an unknown config key is reported at its own line', async () => {
  const folder = tempFolder({
    'aping-gen.config.json': '{\n  "version": 1,\n  "out": "x",\n  "idls": []\n}',
  });
  expect((await cli(folder, 'lint')).stderr).toMatch(/^aping-gen.config.json:4:3: error: .*"idls"/);
});

test('a feature that an edition cannot carry is left out, and check agrees', async () => {
  const xml = readText(IDL, 'HeartbeatAPING.xml').replace(
    'name="actualTimeoutSeconds"',
    'name="timeout"',
  );
  const folder = tempFolder({ 'idl/HeartbeatAPING.xml': xml });
  const outcome = {
    code: 0,
    stderr: expect.stringContaining('the feature "heartbeat" is left out'),
  };
  expect(await cli(folder, 'generate')).toMatchObject(outcome);
  expect(readText(folder, 'generated/src/index.ts')).not.toContain('features');
  expect(await cli(folder, 'check')).toMatchObject(outcome);
});
