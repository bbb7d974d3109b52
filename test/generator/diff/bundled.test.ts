import { diff } from 'betfair-aping-gen';
import { IDL, readText, tempFolder } from '../../support/files';
import { dataType, operation } from '../../support/idl';

const XML = readText(IDL, 'SportsAPING.xml');
const SCORES = readText(IDL, 'supplements', 'ScoresAPING.xml');

function changesTo(files) {
  const folderOf = (more) => ({ idl: [tempFolder({ 'SportsAPING.xml': XML, ...more })] });
  const { changes } = diff({ idl: [IDL + '/SportsAPING.xml'] }, folderOf(files), {
    without: ['all'],
  });
  return changes.map(
    ({ level, rule, path }) => `${level} ${rule} ${path.replace('SportsAPING.', '')}`,
  );
}

const adding = (child) => ({ 'SportsAPING.xml': XML.replace('</interface>', `${child}$&`) });
const setting = (operations) => ({
  'services.json': JSON.stringify({
    extends: 'bundled',
    interfaces: { SportsAPING: { operations } },
  }),
});

test.each([
  [adding(operation('echo', 'MarketFilter')), 'breaking generated-type-changed MarketFilter'],
  [adding(dataType('PlaceOrdersRequest')), 'breaking generated-name-changed PlaceOrdersRequest'],
  [
    adding(operation('iterateCurrentOrders', 'void')),
    'breaking generated-name-changed iterateCurrentOrders',
  ],
])('an addition that alters other generated code is breaking (%#)', (files, change) => {
  expect(changesTo(files)).toContain(change);
});

test.each([
  [
    { listCurrentOrders: { combinedLimit: { of: ['betIds', 'marketIds'], maxItems: 300 } } },
    'additive',
  ],
  [
    { listCurrentOrders: { combinedLimit: { of: ['betIds', 'marketIds'], maxItems: 200 } } },
    'breaking',
  ],
  [{ placeOrders: { limits: { instructions: { maxItemsByRegion: { italy: 60 } } } } }, 'additive'],
  [{ placeOrders: { limits: { instructions: { maxItemsByRegion: { spain: 60 } } } } }, 'breaking'],
  [
    { cancelOrders: { limits: { marketId: { pattern: { regex: '\\S', means: 'say which' } } } } },
    'docs',
  ],
  [
    {
      cancelOrders: { scope: { parameter: 'marketId', option: 'allMarkets', effect: 'is total' } },
    },
    'docs',
  ],
  [{ placeOrders: { reads: true } }, 'breaking'],
  [
    {
      listMarketCatalogue: { projection: { parameter: 'marketProjection', gives: { EVENT: [] } } },
    },
    'breaking',
  ],
])('the setting %j is %s', (operations, level) => {
  expect(changesTo(setting(operations))).toEqual([expect.stringMatching(`^${level} `)]);
});

test('both sides get the same supplements, unless one brings its own', () => {
  expect(changesTo({})).toEqual([]);
  expect(changesTo({ 'supplements/Scores.xml': SCORES.replace('"sequence"', '"step"') })).toContain(
    'breaking field-removed ScoresAPING.RaceDetails.sequence',
  );
});
