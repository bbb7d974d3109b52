import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { IDL, readJson, readText, ROOT, tempFolder } from '../../support/files';
import {
  dataType,
  field,
  load,
  operation,
  problemsOf,
  shop,
  sideFile,
  simpleType,
  values,
  without,
} from '../../support/idl';
import { generatedFrom } from '../../support/packages';
import { always } from '../../support/plain-server';

const XML = shop(
  operation('put', 'Item', field('item', 'Item!')),
  dataType('Item', field('Id', 'i64!'), field('size', 'string!'), field('tags', 'list(string)')),
  simpleType('Size', 'string', values('S', 'L')),
);
const withErrata = (...errata) => ({
  'Shop.xml': XML,
  'errata.json': sideFile(errata.map((entry) => ({ reason: 'Because.', ...entry }))),
});
const named = (name) => ({ kind: 'named', name });

test.each([
  [
    { action: 'rename', target: 'Item.Id', to: 'id' },
    (api) => api.dataTypes[0].fields[0],
    { name: 'id', errata: ['Because.'] },
  ],
  [
    { action: 'optional', target: 'Item.Id' },
    (api) => api.dataTypes[0].fields[0],
    { mandatory: true, reply: { mandatory: false } },
  ],
  [
    { action: 'optional', target: 'put.item' },
    (api) => api.operations[0].parameters[0],
    { mandatory: false },
  ],
  [
    { action: 'nullable', target: 'Item.tags', items: true },
    (api) => api.dataTypes[0].fields[2].reply.type,
    { item: { kind: 'nullable' } },
  ],
  [
    { action: 'retype', target: 'Item.size', from: 'string', type: 'Size' },
    (api) => api.dataTypes[0].fields[1].type,
    named('Size'),
  ],
  [
    { action: 'addField', target: 'Item.fit', type: 'Size' },
    (api) => api.dataTypes[0].fields[3],
    { name: 'fit', mandatory: false },
  ],
  [
    { action: 'addParameter', target: 'put.dry', type: 'bool' },
    (api) => api.operations[0].parameters[1],
    { name: 'dry' },
  ],
  [
    { action: 'addType', target: 'Hue', values: [{ name: 'RED' }] },
    (api) => api.simpleTypes[1],
    { values: [{ name: 'RED' }] },
  ],
  [
    { action: 'addValue', target: 'Size.M', id: 3 },
    (api) => api.simpleTypes[0].values[2],
    { name: 'M', id: 3 },
  ],
  [
    { action: 'deprecate', target: ['put', 'Size.S'] },
    (api) => api.simpleTypes[0].values[0],
    { deprecated: 'Because.' },
  ],
])('%j is applied', (erratum, pick, expected) => {
  const { api, warnings } = load(withErrata(erratum));
  expect(pick(api)).toMatchObject(expected);
  expect(warnings).toEqual([]);
});

test.each([
  [{ action: 'optional', target: 'Gone.field' }, 'no type or operation "Gone"'],
  [{ action: 'optional', target: 'Item.sise' }, 'did you mean "size"'],
  [{ action: 'optional', target: 'Item.tags' }, 'caught up'],
  [{ action: 'rename', target: 'Item.Size', to: 'size' }, 'caught up'],
  [{ action: 'addField', target: 'Item.size', type: 'i32' }, 'caught up'],
  [{ action: 'addValue', target: 'Size.S' }, 'caught up'],
  [{ action: 'retype', target: 'Item.size', type: 'Gone' }, 'no type "Gone"'],
  [{ action: 'retype', target: 'Item.Id', from: 'string', type: 'Size' }, 'now says i64'],
])('%j only warns, and changes nothing', (erratum, cause) => {
  const { model, warnings } = load(withErrata(erratum));
  expect(warnings).toEqual([
    expect.stringMatching(new RegExp(`^errata.json:5:7: warning: .*${cause}`)),
  ]);
  expect(without(model, 'position')).toEqual(without(load(XML).model, 'position'));
});

test.each([
  [
    withErrata({ action: 'optionnal', target: 'Item.Id' }),
    /^errata.json:7:\d+: .*did you mean "optional"/,
  ],
  [withErrata({ action: 'optional', target: 'Item.Id', reason: undefined }), /reason/],
  [withErrata({ action: 'rename', target: 'Item.Id' }), /needs "to"/],
  [withErrata({ action: 'retype', target: 'Item.Id', type: 'list(' }), /cannot read the type/],
  [
    { 'Shop.xml': XML, 'errata.json': '{\n"interfaces": {},\n}' },
    /^errata.json:3:1: error: malformed JSON/,
  ],
  [{ 'Shop.xml': XML, 'errata.json': '{ "version": 2 }' }, /needs a newer aping-gen/],
  [
    { 'Shop.xml': XML, 'services.json': sideFile({ operations: { put: { read: true } } }) },
    /did you mean "reads"/,
  ],
])('a mistake in a side file is an error (%#)', (tree, message) => {
  expect(problemsOf(tree)).toContainEqual(expect.stringMatching(message));
});

test('a named file outranks the one beside the XML, which outranks the bundled one', () => {
  const sports = { 'SportsAPING.xml': readText(IDL, 'SportsAPING.xml') };
  const matchFields = (tree, options?) =>
    load(tree, options)
      .model.interfaces.find(({ name }) => name === 'SportsAPING')!
      .dataTypes.find(({ name }) => name === 'Match')!
      .fields.map(({ name }) => name);
  const renaming = (to) =>
    JSON.stringify({
      interfaces: { SportsAPING: [{ action: 'rename', target: 'Match.Size', to, reason: 'r' }] },
    });
  const beside = { ...sports, 'errata.json': renaming('beside') };

  expect(matchFields(sports)).toContain('size');
  expect(matchFields(beside)).toContain('beside');
  expect(
    matchFields(beside, { errata: join(tempFolder({ 'e.json': renaming('named') }), 'e.json') }),
  ).toContain('named');
  expect(matchFields(beside, { errata: false })).toContain('Size');
});

test('a setting for something that the XML lacks warns', () => {
  const { warnings } = load({
    'Shop.xml': XML,
    'services.json': sideFile({ operations: { putt: { reads: true } } }),
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^services.json:\d+:\d+: warning: .*did you mean "put"/),
  ]);
});

test('loosening a reply does not loosen a request, and the reason shows in the JSDoc', async () => {
  const { text, connect } = await generatedFrom(
    withErrata(
      { action: 'optional', target: 'Item.Id', reason: 'Drafts have none.' },
      { action: 'nullable', target: 'Item.tags', items: true },
      { action: 'retype', target: 'Item.size', type: 'Size' },
      { action: 'addValue', target: 'Size.XL', direction: 'reply' },
    ),
  );
  const item = { size: 'S', tags: [null] };
  const { client } = await connect(always(item));
  expect(await client.shop.put({ item: { Id: 1, size: 'S' } })).toEqual(item);
  await expect(client.shop.put({ item: { ...item, size: 'XL' } })).rejects.toMatchObject({
    issues: [{ path: 'item.Id' }, { path: 'item.size' }, { path: 'item.tags[0]' }],
  });
  expect(text['src/shop/types.ts']).toMatch(
    /interface Item \{\n {2}\/\*\* Erratum: Drafts have none. \*\/\n {2}Id\?: number/,
  );
  expect(text['src/shop/types.ts']).toMatch(/interface ItemInput \{\n.*\n {2}Id: number/);
});

test.each([
  ['errata', readJson(IDL, 'errata.json')],
  ['services', readJson(IDL, 'services.json')],
  ['config', { version: 1, idl: ['xml'], errata: false }],
])('the %s schema is valid JSON Schema, as editors need', (name, sample) => {
  const ajv = addFormats(new Ajv({ strictTypes: false }));
  const validate = ajv.compile(readJson(ROOT, 'generator', 'schemas', `${name}.schema.json`));
  expect(validate(sample)).toBe(true);
  expect(validate({ ...sample, stray: 1 })).toBe(false);
});
