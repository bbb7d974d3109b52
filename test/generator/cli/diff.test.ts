import { join } from 'node:path';
import { diff } from 'betfair-aping-gen';
import { cli } from '../../support/command';
import { tempFolder, writeTree } from '../../support/files';
import { SHOP, sideFile } from '../../support/idl';
import { CLI, git, run } from '../../support/processes';

const LOOSER = SHOP.replace(
  '"Item"><parameter name="id" type="i64" mandatory="true"',
  '"Item"><parameter name="id" type="i64"',
);
const WIDER = SHOP.replace('</dataType>', '<parameter name="a*b`" type="i32"/>$&');
const folder = tempFolder({
  'old/Shop.xml': SHOP,
  'looser/Shop.xml': LOOSER,
  'wider.xml': WIDER,
  'e.json': sideFile([{ action: 'optional', target: 'Item.id', reason: 'Seen.' }]),
});

test('a breaking change exits 1, naming the rule, the operations and the bump', async () => {
  expect(await cli(folder, 'diff', 'old', 'looser')).toEqual({
    code: 1,
    stderr: '',
    stdout: [
      'Breaking',
      '  Shop.Item.id: The reply field is now optional. [reply-field-became-optional]',
      '    Affects getItem',
      '',
      'To accept a change that you have reviewed, give its flag, or add its PATH:RULE to "accept" in the config file:',
      '  --accept Shop.Item.id:reply-field-became-optional',
      '',
      'Changes: 1 breaking. Version bump: major.\n',
    ].join('\n'),
  });
});

test('prints JSON and Markdown', async () => {
  const json = await cli(folder, 'diff', 'old/Shop.xml', 'wider.xml', '--format', 'json');
  expect(JSON.parse(json.stdout)).toEqual({
    bump: 'minor',
    changes: [expect.objectContaining({ rule: 'field-added', path: 'Shop.Item.a*b`' })],
  });
  const markdown = await cli(folder, 'diff', 'old', 'wider.xml', '--format', 'markdown');
  expect(markdown.stdout).toContain('### Additive\n\n- `` Shop.Item.a*b` ``: The field was added.');
});

test.each([
  [['old', 'old', '--fail-on', 'docs'], 0],
  [['old', 'wider.xml'], 0],
  [['old', 'wider.xml', '--fail-on', 'additive'], 1],
  [['old', 'looser', '--fail-on', 'never'], 0],
  [['old', 'looser', '--errata', 'e.json'], 0],
  [['old'], 2],
  [['old', 'nowhere'], 2],
  [['old', 'old', '--format', 'yaml'], 2],
  [['old', '--against', 'main'], 2],
])('diff %j exits %d', async (args, code) => {
  expect(await cli(folder, 'diff', ...args)).toMatchObject({ code });
});

describe('--accept', () => {
  const ENTRY = 'Shop.Item.id:reply-field-became-optional';
  const ADDED = 'Shop.Item.a*b`:field-added';
  const both = tempFolder({
    'old/Shop.xml': SHOP,
    'new/Shop.xml': LOOSER.replace('</dataType>', '<parameter name="a*b`" type="i32"/>$&'),
  });

  test('lets a reviewed change pass, which is still listed and still sets the bump', async () => {
    const { code, stdout, stderr } = await cli(folder, 'diff', '--accept', ENTRY, 'old', 'looser');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toContain(
      'The reply field is now optional. Accepted. [reply-field-became-optional]',
    );
    expect(stdout).toContain('Changes: 1 breaking (1 accepted). Version bump: major.');
    expect(stdout).not.toContain('--accept');
  });

  test('still fails on another change, and prints a flag that a shell takes', async () => {
    const args = ['diff', 'old', 'new', '--fail-on', 'additive', '--accept', ENTRY];
    const { code, stdout } = await cli(both, ...args);
    const flags = stdout.match(/--accept .*/g);
    expect(code).toBe(1);
    expect(flags).toHaveLength(1);
    const line = `"${process.execPath}" "${CLI}" ${args.join(' ')} ${flags}`;
    expect(await run('sh', ['-c', line], both)).toMatchObject({ code: 0, stderr: '' });
  });

  test('adds to the entries of the config file', async () => {
    writeTree(both, { 'accepting.json': JSON.stringify({ failOn: 'additive', accept: [ENTRY] }) });
    const args = ['diff', 'old', 'new', '--config', 'accepting.json'];
    expect((await cli(both, ...args)).code).toBe(1);
    expect((await cli(both, ...args, '--accept', ADDED)).code).toBe(0);
  });

  test('keeps the JSON whole, and has its advice in the Markdown', async () => {
    const args = ['diff', 'old', 'new', '--fail-on', 'additive', '--accept', ADDED, '--format'];
    const json = await cli(both, ...args, 'json');
    expect(JSON.parse(json.stdout).changes.map(({ accepted }) => accepted)).toEqual([
      undefined,
      true,
    ]);
    expect(json.stderr).toContain(`--accept ${ENTRY}`);
    expect((await cli(both, ...args, 'markdown')).stdout).toContain(`\n--accept ${ENTRY}\n`);
  });

  test('warns of an entry that matches nothing', async () => {
    const { code, stderr } = await cli(
      folder,
      'diff',
      'old',
      'looser',
      '--accept',
      ENTRY.replace('Item', 'Itm'),
    );
    expect(code).toBe(1);
    expect(stderr).toMatch(/warning: the accept entry "Shop.Itm.* matches no change.*Shop.Item.id/);
  });

  test.each(['Shop.Item.id', ':field-removed', 'Shop.Item.id:', ''])(
    'refuses the entry "%s"',
    async (entry) => {
      const { code, stderr } = await cli(folder, 'diff', 'old', 'looser', '--accept', entry);
      expect(code).toBe(2);
      expect(stderr).toContain('PATH:RULE');
    },
  );

  test('names every malformed entry, and its place in the config file', async () => {
    const args = ['diff', 'old', 'looser'];
    const flags = await cli(folder, ...args, '--accept', 'first', '--accept', 'second');
    expect(flags.stderr).toMatch(/"first".*\n.*"second"/);
    writeTree(folder, { 'bad.json': '{ "version": 1, "accept": ["first"] }' });
    const config = await cli(folder, ...args, '--config', 'bad.json');
    expect(config.stderr).toContain('bad.json:1:28');
    expect(config.stderr).toContain('accept.0 must be PATH:RULE, such as');
  });

  test('is an option of the API', () => {
    const [before, after] = ['old', 'looser'].map((name) => ({ idl: [join(folder, name)] }));
    expect(diff(before!, after!, { accept: [ENTRY, 'Shop:route-changed'] })).toMatchObject({
      bump: 'major',
      changes: [{ accepted: true }],
      warnings: [{ message: expect.stringContaining('"Shop:route-changed" matches no change') }],
    });
  });
});

test("a bare download borrows the other side's errata and settings", async () => {
  const project = tempFolder({
    'downloads/Shop.xml': SHOP,
    'idl/Shop.xml': SHOP,
    'idl/errata.json': sideFile([
      { action: 'addField', target: 'Item.hue', type: 'string', reason: 'Seen.' },
    ]),
    'idl/services.json': sideFile({ name: 'store' }),
  });
  for (const sides of [
    ['idl', 'downloads'],
    ['downloads/Shop.xml', 'idl/Shop.xml'],
  ]) {
    expect((await cli(project, 'diff', ...sides)).stdout).toBe('No changes. Version bump: none.\n');
  }
});

test("--against compares a revision, with that revision's errata and includes, to the working tree", async () => {
  const including = SHOP.replace('</interface>', '<xi:include href="sub/more.inc"/>$&');
  const repository = tempFolder({
    'app/idl/Shop.xml': including,
    'app/idl/sub/more.inc': '<dataType name="More"/>',
  });
  await git(repository, 'init');
  await git(repository, 'add', '.');
  await git(repository, 'commit', '-m', 'First');
  const against = (revision) => cli(`${repository}/app`, 'diff', '--against', revision);
  expect(await against('HEAD')).toMatchObject({
    code: 0,
    stdout: 'No changes. Version bump: none.\n',
  });

  writeTree(repository, {
    'app/idl/sub/more.inc': '<sharedTypes/>',
    'app/idl/errata.json': sideFile([
      { action: 'addField', target: 'Item.hue', type: 'string', reason: 'Seen.' },
    ]),
  });
  expect(await against('HEAD')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/type-removed[^]*field-added/),
  });
  expect(await against('nowhere')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('git revision "nowhere"'),
  });
});
