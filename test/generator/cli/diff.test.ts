import { cli } from '../../support/command';
import { tempFolder, writeTree } from '../../support/files';
import { SHOP, sideFile } from '../../support/idl';
import { git } from '../../support/processes';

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
