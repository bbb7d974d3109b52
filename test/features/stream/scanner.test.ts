import { readdirSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { Scanner } from 'betfair-aping/features/stream/wire/scanner';
import { MarketCache } from 'betfair-aping/stream';
import { isMarketChangeMessage } from 'betfair-aping/stream/guards';
import fc from 'fast-check';
import { unpacked } from '../../support/archives';
import { times } from '../../support/async';
import { corpusPath, corpusTest } from '../../support/corpus';
import { R } from './support';

/** Feeds each line to one cache by the quick way, and to another through `JSON.parse`. */
function pairOfCaches(options = {}) {
  const scanner = new Scanner();
  const caches = [new MarketCache(options), new MarketCache(options)] as const;
  const pair = {
    scanned: 0,
    take(line: string, isCompared = true) {
      const update = scanner.scan(line);
      if (!update) return false;
      pair.scanned++;
      const parsed = JSON.parse(line);
      const [quick, slow] = [update, parsed].map((message, side) => {
        const cache = caches[side]!;
        const changed = cache.apply(message);
        const state = isCompared && changed.map((id) => [cache.book(id), cache.ladders(id)]);
        return [message.id, message.clk, message.pt, changed, state];
      });
      if (!isDeepStrictEqual(quick, slow)) expect([line, quick]).toStrictEqual([line, slow]);
      if (!isMarketChangeMessage(JSON.parse(line.replace(/("sp[nf]":)"(NaN|Infinity)"/g, '$10')))) {
        throw new Error(`The guard refuses ${line}`);
      }
      return true;
    },
    caches,
  };
  return pair;
}

const amount = fc.oneof(
  fc.constantFrom(0, 0, 2, 1.01, 0.07, 16.1784757861855, 6.342379607339971),
  fc.integer({ min: -5, max: 1e9 }).map((pennies) => pennies / 100),
  fc.double({ min: 0.001, max: 1e15, noNaN: true }),
);
const points = (width) =>
  fc.array(fc.array(amount, { minLength: width, maxLength: width }), { maxLength: 3 });
const projection = fc.oneof(amount, fc.constantFrom('NaN', 'Infinity'));
const runner = fc.record(
  {
    atb: points(2),
    trd: points(2),
    spl: points(2),
    bdatl: points(3),
    batb: points(3),
    ltp: amount,
    tv: amount,
    spn: projection,
    spf: projection,
    id: fc.constantFrom(1, 2 ** 40),
    hc: fc.constantFrom(0, -1.5),
  },
  { requiredKeys: ['id'] },
);
const market = fc.record(
  {
    id: fc.constantFrom('1.1', '1.x'),
    rc: fc.array(runner, { maxLength: 3 }),
    con: fc.boolean(),
    img: fc.constant(false),
    tv: amount,
  },
  { requiredKeys: ['id'] },
);
const line = fc
  .record(
    {
      id: fc.nat(),
      clk: fc.constantFrom('12', 'AB+/='),
      pt: fc.nat(),
      mc: fc.array(market, { maxLength: 3 }),
    },
    { requiredKeys: ['pt'] },
  )
  .map((fields) => JSON.stringify({ op: 'mcm', ...fields }));

test('any plain update is scanned, to the same effect as parsing it', () => {
  fc.assert(
    fc.property(fc.array(line, { maxLength: 5 }), fc.constantFrom('', '\r'), (lines, ending) => {
      const pair = pairOfCaches();
      expect(lines.filter((text) => !pair.take(text + ending))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test('a mutated line is given up on, or has the same effect as parsing it', () => {
  const pieces = [
    ...'0123456789.-+e"\\,:[]{} \n\0adéT',
    '',
    'true',
    'null',
    '"id":1,',
    '"tv":1,',
    '"atb":[],',
    '"rc":[],',
    '"mc":[],',
    '"pt":1,',
    '"img":true,',
    '00',
    '99999999999999999',
  ];
  const edit = fc.record({ at: fc.nat(), cut: fc.nat(2), piece: fc.constantFrom(...pieces) });
  const outcomes = { true: 0, false: 0 };
  fc.assert(
    fc.property(line, fc.array(edit, { minLength: 60, maxLength: 60 }), (text, edits) => {
      const pair = pairOfCaches();
      for (const { at, cut, piece } of edits) {
        const start = at % text.length;
        outcomes[`${pair.take(text.slice(0, start) + piece + text.slice(start + cut))}`]++;
      }
    }),
    { numRuns: 500 },
  );
  expect(Math.min(outcomes.true, outcomes.false)).toBeGreaterThan(1000);
});

test.each([
  '{"op":"mcm","pt":1,"mc":[{"id":"1.1","rc":[{"id":1,"atb":[[2,5]],"atb":[]}]}]}',
  '{"op":"mcm","pt":1,"mc":[{"id":"1.1","rc":[{"id":1}],"rc":[]}]}',
  '{"op":"mcm","pt":1,"mc":[{"id":"1.1"}],"mc":[]}',
  '{"op":"mcm","pt":1,"mc":[{"id":"1.1","rc":[{"ltp":1}]}]}',
  '{"op":"mcm","pt":1,"mc":[{"id":"1.1","img":true}]}',
  '{"op":"mcm","pt":1,"status":503}',
  '{"op":"mcm","pt":1,"mc":[{"id":"1.é"}]}',
  JSON.stringify(R({ id: 1, atb: times(5000, (index) => [index, 1]) })),
])(
  'repeated keys, missing ids, images, lag, text beyond ASCII and great length are left to the parser (%#)',
  (text) => {
    expect(new Scanner().scan(text)).toBeUndefined();
  },
);

corpusTest('every line of every recording has the same effect either way', () => {
  let scanned = 0;
  for (const name of readdirSync(corpusPath('stream/recordings'))) {
    const text = unpacked(corpusPath('stream/recordings', name));
    const pair = pairOfCaches();
    text
      .toString()
      .trim()
      .split('\n')
      .forEach((entry, index) => {
        if (!pair.take(entry, index % 40 === 0))
          for (const cache of pair.caches) cache.apply(JSON.parse(entry));
      });
    expect(pair.caches[0].books()).toEqual(pair.caches[1].books());
    scanned += pair.scanned;
  }
  expect(scanned).toBeGreaterThan(30_000);
});
