import { join } from 'node:path';
import { cli } from '../../support/command';
import { readJson, ROOT, tempFolder } from '../../support/files';
import { SHOP, sideFile } from '../../support/idl';
import { CLI, run } from '../../support/processes';

const folder = tempFolder({
  'idl/Shop.xml': SHOP,
  'idl/errata.json': sideFile([
    { action: 'rename', target: ['Item.label', 'Gone.label'], to: 'title', reason: 'Seen.' },
  ]),
  'bad/Shop.xml': SHOP.replaceAll('i64', 'i46'),
  'terminal.cjs': 'Object.assign(process.stderr, { isTTY: true, hasColors: () => true });',
  'modules.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join()));",
});

test('--help shows every command with examples, and --version the version', async () => {
  const help = await cli(folder, '--help');
  expect(help).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      /generate[^]*check[^]*diff[^]*lint[^]*model[^]*audit[^]*Examples:/,
    ),
  });
  expect((await cli(folder, 'diff', '--help')).stdout).toMatch(/--against[^]*Examples:/);
  expect((await cli(folder, '--version')).stdout).toBe(
    `${readJson(ROOT, 'package.json').version}\n`,
  );
});

test.each([
  [[]],
  [['generat']],
  [['generate', '--ouT', 'x']],
  [['generate', '--out']],
  [['lint', '--idl']],
  [['lint', '--errata', 'gone.json']],
  [['audit']],
])('bad usage %j exits 2 with one line', async (args) => {
  expect(await cli(folder, ...args)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/^[^\n]+: error: [^\n]+\n$/),
  });
});

test('lint passes warnings and fails errors, with no stack trace', async () => {
  expect(await cli(folder, 'lint')).toMatchObject({
    code: 0,
    stdout: 'Read 1 interface: 0 errors, 1 warning.\n',
    stderr: expect.stringContaining('Gone'),
  });
  expect(await cli(folder, 'lint', '--idl', 'bad')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^(bad\/Shop.xml:\d:\d+: error: undefined type "i46".*\n){2}$/),
  });
});

test('colour appears only on a terminal', async () => {
  const { stderr } = await run(
    process.execPath,
    ['--require', './terminal.cjs', CLI, 'lint'],
    folder,
  );
  expect(stderr).toContain('\u001b[33m');
  expect((await cli(folder, 'lint')).stderr).not.toContain('\u001b');
});

test('model prints versioned JSON, with errata or without', async () => {
  const labelWith = async (...flags) => {
    const { version, interfaces } = JSON.parse((await cli(folder, 'model', ...flags)).stdout);
    return [version, interfaces[0].dataTypes[0].fields[1].name];
  };
  expect(await labelWith()).toEqual([1, 'title']);
  expect(await labelWith('--no-errata')).toEqual([1, 'label']);
});

test.each([
  [['--help'], false],
  [['lint'], false],
  [['model'], false],
  [['diff', 'idl', 'idl'], false],
  [['check'], true],
])('%j loads prettier or ts-morph: %s', async (args, expected) => {
  const { stderr } = await run(
    process.execPath,
    ['--require', './modules.cjs', CLI, ...args],
    folder,
  );
  expect(/node_modules\/(prettier|@?ts-morph)\//.test(stderr)).toBe(expected);
});

describe('a config file', () => {
  test('holds the flags, relative to itself, and a flag outranks it', async () => {
    const config = {
      version: 1,
      idl: 'xml',
      out: 'client',
      packageName: 'from-config',
      packageVersion: '3.0.0',
    };
    const project = tempFolder({
      'api/xml/Shop.xml': SHOP,
      'api/aping-gen.config.json': JSON.stringify(config),
    });
    await cli(
      project,
      'generate',
      '--config',
      'api/aping-gen.config.json',
      '--package-version',
      '4.0.0',
    );
    expect(readJson(project, 'api/client/package.json')).toMatchObject({
      name: 'from-config',
      version: '4.0.0',
    });
    expect(await cli(join(project, 'api'), 'check', '--package-version', '4.0.0')).toMatchObject({
      code: 0,
    });
  });

  test('is checked against its schema', async () => {
    expect(
      await cli(tempFolder({ 'aping-gen.config.json': '{ "outt": "x" }' }), 'lint'),
    ).toMatchObject({
      code: 2,
      stderr:
        'aping-gen.config.json:1:3: error: the file has an unknown key "outt"; did you mean "out"?\n',
    });
  });
});
