import { join } from 'node:path';
import { cli } from '../../support/command';
import { IDL, readText, tempFolder, writeTree } from '../../support/files';
import { field, interfaceOf, load, operation, SHOP } from '../../support/idl';

const SPORTS = { 'SportsAPING.xml': readText(IDL, 'SportsAPING.xml') };
const file = (entry, more = {}) => JSON.stringify({ ...more, interfaces: { SportsAPING: entry } });
const sportsOf = ({ model }) => model.interfaces.find(({ name }) => name === 'SportsAPING');
const find = (items, wanted) => items.find(({ name }) => name === wanted);
const namesOf = ({ model }) => model.interfaces.map(({ name }) => name);

const SETTINGS = { operations: { listMarketBook: { limits: { betIds: { maxItems: 100 } } } } };
const ERRATUM = { action: 'addField', target: 'Runner.silk', type: 'string', reason: 'Seen.' };

describe('a side file', () => {
  test('that extends the bundled one keeps every guard and erratum', () => {
    const bundled = { extends: 'bundled' };
    const twin = { action: 'optional', target: 'Runner.adjustmentFactor', reason: 'Mine.' };
    const loaded = load({
      ...SPORTS,
      'services.json': file(SETTINGS, bundled),
      'errata.json': file([ERRATUM, twin], bundled),
    });
    const { operations, dataTypes } = sportsOf(loaded);
    expect(loaded.warnings).toEqual([]);
    expect(find(operations, 'cancelOrders').settings.scope.option).toBe('allMarkets');
    expect(find(operations, 'listMarketBook').settings.reads).toBe(true);
    expect(find(find(operations, 'listMarketBook').parameters, 'betIds').limits).toEqual({
      maxItems: 100,
    });
    expect(find(find(dataTypes, 'Runner').fields, 'silk')).toBeDefined();
    expect(find(find(dataTypes, 'Match').fields, 'size')).toBeDefined();
  });

  test('that replaces it is told what it loses, unless it says that it means to', () => {
    const { warnings } = load({
      ...SPORTS,
      'services.json': file(SETTINGS),
      'errata.json': file([ERRATUM]),
    });
    expect(warnings).toEqual([
      expect.stringMatching(
        /^errata.json:1:1: warning: .*loses rename Match.Size, .*"extends": "bundled"/,
      ),
      expect.stringMatching(
        /^services.json.*loses path, .*placeOrders.limits.instructions, .*cancelOrders.scope/,
      ),
    ]);
    const none = { extends: 'none' };
    const meant = load({
      ...SPORTS,
      'services.json': file(SETTINGS, none),
      'errata.json': file([], none),
    });
    expect(meant.warnings).toEqual([]);
    expect(find(sportsOf(meant).operations, 'cancelOrders').settings.scope).toBeUndefined();
  });

  test('from audit --suggest drops no bundled erratum', async () => {
    const folder = tempFolder({ 'listVenues/1.json': '[{ "venue": "Ayr", "going": "soft" }]' });
    writeTree(folder, { 'e.json': (await cli(folder, 'audit', 'listVenues', '--suggest')).stdout });
    const loaded = load(SPORTS, { errata: join(folder, 'e.json') });
    expect(loaded.warnings).toEqual([]);
    expect(JSON.stringify(loaded.model)).toMatch(/"suspendReason"[^]*"going"/);
  });
});

describe('supplements', () => {
  test('join any input that holds SportsAPING, unless errata are off', () => {
    expect(namesOf(load(SPORTS))).toEqual(['ScoresAPING', 'SportsAPING', 'StreamAPING']);
    expect(namesOf(load(SPORTS, { errata: false }))).toEqual(['SportsAPING']);
    expect(namesOf(load(SHOP))).toEqual(['Shop']);
  });

  test("give way to the user's interface of the same name", () => {
    const { api } = load({
      ...SPORTS,
      'mine.xml': interfaceOf('ScoresAPING', operation('mine', 'void')),
    });
    expect(api.operations.map(({ name }) => name)).toEqual(['mine']);
  });

  test("a user's own StreamAPING is an ordinary interface, as it was before there was a stream", () => {
    const { model } = load({
      ...SPORTS,
      'mine.xml': interfaceOf('StreamAPING', operation('mine', 'void')),
    });
    expect(model.interfaces.at(-1)?.service).toMatchObject({ name: 'stream' });
    expect(model.interfaces.at(-1)?.service.messages).toBeUndefined();
  });

  test('keep their settings beside a services.json that predates them', () => {
    const { api } = load({ ...SPORTS, 'services.json': file(SETTINGS) });
    expect(api.service.rest).toBe(false);
    expect(api.operations[0]?.settings.reads).toBe(true);
  });
});

test.each(['Shop-Extensions.xml', 'bindings.xml'])(
  "Cougar's companion %s is skipped with a note",
  (name) => {
    const extensions = '<extensions><path>/item</path></extensions>';
    const parameter = field('id', '', extensions).replace(' type=""', '');
    const companion = interfaceOf(
      'Shop',
      `<operation name="getItem"><parameters><request>${parameter}</request></parameters>${extensions}</operation>`,
    );
    const { api, warnings } = load({ 'Shop.xml': SHOP, [name]: companion });
    expect(api.operations.length).toBe(1);
    expect(warnings).toEqual([expect.stringContaining('the file is skipped')]);
  },
);
