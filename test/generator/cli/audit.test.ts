import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { audit } from 'betfair-aping-gen';
import { bzip2, tar, zip } from '../../support/archives';
import { cli } from '../../support/command';
import { corpusPath, corpusTest } from '../../support/corpus';
import { IDL, tempFolder, writeTree } from '../../support/files';
import { dataType, field, operation, shop, simpleType, values } from '../../support/idl';

const XML = shop(
  operation('listItems', 'list(Item)'),
  dataType(
    'Item',
    field('id', 'i64!'),
    field('Size', 'double'),
    field('hue', 'Hue'),
    field('tags', 'map(string,string)'),
    field('at', 'dateTime'),
  ),
  simpleType('Hue', 'string', values('RED')),
);
const envelope = (result) => ({ jsonrpc: '2.0', result, id: 1 });
const lines = (...all) => all.map((value) => JSON.stringify(value)).join('\r\n');
const project = (tree) => tempFolder({ 'idl/Shop.xml': XML, ...tree });

test('reads JSON and JSON Lines, bare, enveloped or batched, and counts each departure', async () => {
  const folder = project({
    'log/listItems/bare.json': JSON.stringify([{ id: 1 }, {}], null, 2),
    'log/listItems/fine.json': `\ufeff${JSON.stringify(envelope([{ id: 1, Size: 'NaN' }]))}`,
    'log/listItems/lines.jsonl': lines(envelope([{}]), [{}], [envelope([{}]), envelope([])], {
      jsonrpc: '2.0',
      error: { code: -32602 },
    }),
  });
  expect(await cli(folder, 'audit', 'log')).toEqual({
    code: 1,
    stderr: '',
    stdout: [
      'Shop.Item.id: mandatory, and missing [missing-field]',
      '  4 times, for example at [1].id in log/listItems/bare.json',
      '',
      'Files that depart from the model:',
      '  log/listItems/bare.json: 1 departure',
      '  log/listItems/lines.jsonl: 3 departures',
      '',
      'Audited 7 replies: 2 of 3 files flagged.\n',
    ].join('\n'),
  });
});

test('a guess at the encoding of a recording is a warning, as for any input', async () => {
  const folder = project({
    'listItems/a.json': Buffer.from('[{"id":1,"tags":{"é":""}}]', 'latin1'),
  });
  expect(await cli(folder, 'audit', 'listItems')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('read as Windows-1252'),
  });
});

test('its suggestions, applied, leave nothing to find', async () => {
  const items = [
    {},
    { id: 1, hue: 'TAN', tags: { a: null }, at: 5, extra: [1.5], note: null },
    { id: 2, Size: null, note: 'text' },
  ];
  const folder = project({ 'reply.json': JSON.stringify(items) });
  const first = await cli(folder, 'audit', 'reply.json', '--operation', 'listItems', '--suggest');
  expect(first.code).toBe(1);
  expect(JSON.parse(first.stdout).interfaces.Shop).toContainEqual(
    expect.objectContaining({ action: 'addField', target: 'Item.extra', type: 'list(double)' }),
  );
  writeTree(folder, { 'idl/errata.json': first.stdout });
  expect(await cli(folder, 'audit', 'reply.json', '--operation', 'listItems')).toMatchObject({
    code: 0,
    stderr: '',
  });
});

test.each([
  [{ 'a.json': '[]' }, ['a.json'], /--operation/],
  [{ 'a.json': '[]' }, ['a.json', '--operation', 'listItem'], /did you mean "listItems"/],
  [{ 'listItems/a.jsonl': '[]\n[{"id"' }, ['listItems'], /a.jsonl:2:7: error: .*cut off/],
  [{ 'listItems/a.json': '[\n  { "id": NaN }\n]' }, ['listItems'], /a.json:2:11: .*invalid symbol/],
  [{ 'listItems/a.json': '' }, ['listItems'], /the file is empty/],
  [{ 'listItems/a.txt': '' }, ['listItems'], /no recorded reply/],
  [{}, ['nowhere'], /no such file/],
])('bad input %# exits 2', async (tree, args, message) => {
  expect(await cli(project(tree), 'audit', ...args)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

corpusTest(
  'the recordings contradict the bare XML in seven files, and in none with errata',
  async () => {
    const responses = corpusPath('recorded', 'responses');
    expect(
      Object.keys(audit([responses], { errata: false }).flagged).map((file) =>
        basename(file, '.json'),
      ),
    ).toEqual([
      'cancel_orders_failure',
      'cancel_orders_partly',
      'list_current_orders',
      'list_market_catalog',
      'list_market_catalog_bet_delay_models',
      'list_market_catalog_colours_filename_url',
      'list_market_catalog_invalid_cloth_number',
    ]);
    const folder = tempFolder();
    writeTree(folder, {
      'e.json': (await cli(folder, 'audit', responses, '--no-errata', '--suggest')).stdout,
    });
    const clean = { code: 0, stderr: '', stdout: 'Audited 25 replies: 0 of 25 files flagged.\n' };
    expect(await cli(folder, 'audit', responses, '--errata', 'e.json')).toEqual(clean);
    expect(await cli(folder, 'audit', responses)).toEqual(clean);
  },
);

describe('recordings of the stream', () => {
  const lines = (change) =>
    [{ op: 'connection' }, { op: 'novel' }, { op: 'mcm', pt: 1, mc: [{ id: '1.1', ...change }] }]
      .map((message) => `${JSON.stringify(message)}\r\n`)
      .join('');

  test('are known by content, packed or not, and their errata mend the model', async () => {
    const folder = tempFolder({
      'day/1.1': lines({ rc: [{ id: 1, spn: 'NaN', novel: 2 }] }),
      'day/1.2.gz': gzipSync(lines({})),
      'day/1.3': bzip2(lines({ marketDefinition: { status: 'NEW' } })),
      'day/notes': 'Not data',
    });
    const { code, stdout, stderr } = await cli(folder, 'audit', 'day', '--suggest');
    expect(code).toBe(1);
    expect(stderr).toEqual(expect.stringContaining('6 replies: 2 of 3 files flagged'));
    expect(JSON.parse(stdout).interfaces.StreamAPING).toMatchObject([
      { action: 'addField', target: 'RunnerChange.novel' },
      { action: 'addValue', target: 'MarketStatus.NEW' },
    ]);
    writeTree(folder, { 'errata.json': stdout });
    expect((await cli(folder, 'audit', 'day', '--errata', 'errata.json')).code).toBe(0);
  });

  test('are read from tar and zip, and each file that is skipped is named', async () => {
    const novel = lines({ rc: [{ id: 1, novel: 2 }] });
    const folder = tempFolder({
      'day/a.tar': tar({ one: novel }),
      'day/b.zip': zip({ two: novel }),
      'day/other.csv': 'a,b',
    });
    const { code, stdout, stderr } = await cli(folder, 'audit', 'day');
    expect(code).toBe(1);
    expect(stdout).toEqual(expect.stringContaining('2 of 2 files flagged'));
    expect(stderr).toContain('other.csv');
  });

  test('a broken line is named', async () => {
    const { code, stderr } = await cli(tempFolder({ day: lines({}).slice(0, -9) }), 'audit', 'day');
    expect(code).toBe(2);
    expect(stderr).toEqual(expect.stringContaining('day:3: the line is broken'));
  });

  corpusTest('real ones depart only where their authors quoted the ids', () => {
    const { findings, replyCount } = audit([corpusPath('stream')], { idl: [IDL] });
    expect(findings.map(({ owner, field }) => `${owner}.${field}`)).toEqual([
      'RunnerChange.id',
      'RunnerDefinition.id',
    ]);
    expect(replyCount).toBeGreaterThan(33_000);
  });
});
