import { backtest } from 'betfair-aping/backtest';
import { openStream } from 'betfair-aping/stream';
import fc from 'fast-check';
import { tempFolder } from '../../support/files';
import { limit } from '../simulator/support';
import { definition, folderOf, NO_LATENCY, START, subscribeToAll } from './recordings';

const MARKET_IDS = ['1.1', '1.2'];
const FIELDS = [
  'EX_ALL_OFFERS',
  'EX_BEST_OFFERS',
  'EX_BEST_OFFERS_DISP',
  'EX_TRADED',
  'EX_TRADED_VOL',
  'EX_LTP',
  'SP_TRADED',
  'SP_PROJECTED',
];

const price = fc.constantFrom(2.9, 3, 3.1);
const selectionId = fc.integer({ min: 1, max: 2 });
const side = fc.constantFrom('BACK', 'LAY');
const runnerChange = fc.record({
  id: selectionId,
  name: fc.constantFrom('back', 'back', 'lay', 'lay', 'trd', 'trd', 'spb', 'spl', 'spn'),
  price,
  size: fc.nat(20),
});
const marketChange = fc.record({
  id: fc.constantFrom(...MARKET_IDS),
  runners: fc.array(runnerChange, { maxLength: 4 }),
  event: fc.option(fc.constantFrom('suspend', 'open', 'open', 'off', 'remove', 'add', 'image'), {
    freq: 2,
  }),
});
/** What happens in one second: a line, and then perhaps a request by the bot. */
const step = fc.record({
  changes: fc.uniqueArray(marketChange, { minLength: 1, selector: ({ id }) => id }),
  request: fc.option(
    fc.oneof(
      { weight: 1, arbitrary: fc.constant('cancel') },
      {
        weight: 5,
        arbitrary: fc.record({ selectionId, side, price, size: fc.integer({ min: 2, max: 30 }) }),
      },
    ),
    { freq: 3 },
  ),
});
const scenario = fc.record({
  steps: fc.array(step, { minLength: 8, maxLength: 20 }),
  isBought: fc.boolean(),
  /** Until this step, the recording has only the best offer on each side. */
  fullLaddersFrom: fc.constantFrom(0, 0, 0, 5, Infinity),
  marketIds: fc.constantFrom(MARKET_IDS, ['1.1']),
  fields: fc.oneof(
    fc.subarray(FIELDS, { minLength: 1 }),
    fc.subarray(
      FIELDS.filter((field) => !field.includes('BEST')),
      { minLength: 1 },
    ),
  ),
  ladderLevels: fc.integer({ min: 1, max: 3 }),
  conflateMs: fc.integer({ min: 1, max: 300 }),
  subscribesAt: fc.nat(4),
});

/** Makes one market's changes, with the running totals that a recording holds. */
function recorderOf(marketId: string, isBought: boolean) {
  const statuses = ['ACTIVE', 'ACTIVE', 'ACTIVE'];
  const more = { version: 1, inPlay: false, bspMarket: true, eventId: '1' };
  const traded = new Map<string, number>();
  let status = 'OPEN';
  const tradedOn = (prefix: string) =>
    [...traded].reduce((sum, [key, size]) => sum + (key.startsWith(prefix) ? size : 0), 0);

  const changeOf = ({ id, name, price: odds, size }, hasFullLadders: boolean) => {
    if (name === 'spn') return { id, spn: odds, spf: size || 'NaN' };
    if (name === 'spb' || name === 'spl') return { id, [name]: [[odds, size]] };
    if (name === 'trd') {
      const total = (traded.get(`${id} ${odds}`) ?? 0) + 2 * size;
      traded.set(`${id} ${odds}`, total);
      return { id, trd: [[odds, total]], ltp: odds, tv: isBought ? total : tradedOn(`${id} `) };
    }
    const ladder = name === 'back' ? 'atb' : 'atl';
    return hasFullLadders
      ? { id, [ladder]: [[odds, size]] }
      : { id, [`b${ladder}`]: [[0, odds, size]] };
  };
  const next = ({ runners = [], event = null }: any, hasFullLadders = true) => {
    if (event === 'suspend') status = 'SUSPENDED';
    if (event === 'open') status = 'OPEN';
    if (event === 'off') more.inPlay = true;
    if (event === 'remove') statuses[1] = 'REMOVED';
    if (event === 'add') statuses.push('ACTIVE');
    if (event === 'image') traded.clear();
    if (event) more.version++;
    return {
      ...(event ? definition(marketId, status, statuses, more) : { id: marketId }),
      ...(event === 'image' && { img: true }),
      rc: runners.map((one) => changeOf(one, hasFullLadders)),
      ...(runners.some(({ name }) => name === 'trd') && { tv: tradedOn('') }),
    };
  };
  return next;
}

function messagesOf({ steps, isBought, fullLaddersFrom }) {
  const recorders = Object.fromEntries(MARKET_IDS.map((id) => [id, recorderOf(id, isBought)]));
  const changes = [
    MARKET_IDS.map((id) => recorders[id]!({ event: 'image' })),
    ...steps.map((one, index) =>
      one.changes.map((change) => recorders[change.id]!(change, index >= fullLaddersFrom)),
    ),
    // Something has to follow the last step, or the run would end before the bot has looked.
    [],
  ];
  const clk = isBought ? '1' : 'A';
  return changes.map((mc, second) => ({ op: 'mcm', clk, pt: START + second * 1000, mc }));
}

/** An empty `sp` says the same as none. Which a book has depends on whether a ladder was ever named. */
function booksOf({ cache }) {
  return [...cache.marketIds].sort().map((marketId) => ({
    ...cache.book(marketId),
    runners: cache.book(marketId).runners.map((runner) => ({
      ...runner,
      sp: { backStakeTaken: [], layLiabilityTaken: [], ...runner.sp },
    })),
    ladders: cache.ladders(marketId),
    definition: cache.definition(marketId),
  }));
}

function send(client, request) {
  const marketId = '1.1';
  if (request === 'cancel') return client.sports.cancelOrders({ marketId });
  const instruction = limit(request.side, request.size, request.price);
  return client.sports.placeOrders({
    marketId,
    instructions: [{ ...instruction, selectionId: request.selectionId }],
  });
}

/** What the bot has in each second, from a plain subscription, a conflated one, and the API. */
async function seenIn(text: string, given) {
  const { steps, marketIds, fields, ladderLevels, conflateMs, subscribesAt } = given;
  const criteria = { marketFilter: { marketIds }, marketDataFilter: { fields, ladderLevels } };
  const seen: { plain: any[]; conflated: any[]; polled: any[] }[] = [];
  const bot = async (client) => {
    const until = (ms: number) => client.clock.sleep(START + ms - client.clock.now());
    let plain, conflated;
    for (const [index, { request }] of steps.entries()) {
      await until((index + 1) * 1000 + 100);
      if (request) await send(client, request);
      if (index < subscribesAt) continue;
      plain ??= await openStream(client).subscribeMarkets(criteria);
      conflated ??= await openStream(client).subscribeMarkets({ ...criteria, conflateMs });
      await until((index + 1) * 1000 + 900);
      const priceProjection = { priceData: ['EX_ALL_OFFERS'] };
      const polled = await client.sports.listMarketBook({ marketIds, priceProjection });
      seen.push({ plain: booksOf(plain), conflated: booksOf(conflated), polled });
    }
  };
  await backtest(bot, tempFolder({ 'race.jsonl': text }), {
    latencyMs: { ...NO_LATENCY, stream: 40 },
    balance: 100_000,
  });
  expect(seen).toHaveLength(steps.length - subscribesAt);
  return seen;
}

const offersIn = (books, count = Infinity) =>
  books.map(({ runners }) =>
    runners.map(({ ex }) => [
      ex.availableToBack.slice(0, count),
      ex.availableToLay.slice(0, count),
    ]),
  );

test('every route from a recording gives the bot the same books, with its own orders in them', async () => {
  await fc.assert(
    fc.asyncProperty(scenario, async (given) => {
      const lines = messagesOf(given).map((message) => JSON.stringify(message));
      const seen = await seenIn(lines.join('\n'), given);
      for (const { plain, conflated, polled } of seen) {
        expect(plain).toEqual(conflated);
        const hasFullLadders = given.fields.includes('EX_ALL_OFFERS');
        if (!hasFullLadders && !given.fields.some((field) => field.includes('BEST'))) continue;
        const depth = hasFullLadders ? Infinity : given.ladderLevels;
        expect(offersIn(plain)).toEqual(offersIn(polled, depth));
      }
      // With spaces, a line is parsed and not scanned.
      const spaced = lines.map((line) => line.replaceAll(':[', ': ['));
      expect(await seenIn(spaced.join('\n'), given)).toEqual(seen);
    }),
    { numRuns: 40 * Number(process.env.APING_RUNS ?? 1) },
  );
});

/** The runners of market 1.1 at each update, for a bot that rests a back of 5 at 3. */
async function updatesOf(...changes: object[][]) {
  const opening = MARKET_IDS.map((id) => definition(id, 'OPEN', undefined, { eventId: '1' }));
  const messages = [opening, ...changes, []].map((mc, index) => ({
    op: 'mcm',
    pt: START + index * 1000,
    mc,
  }));
  const seen: any[] = [];
  const bot = async (client) => {
    await send(client, { selectionId: 1, side: 'BACK', size: 5, price: 3 });
    const markets = await subscribeToAll(client);
    for await (const { publishTime } of markets) {
      if (publishTime >= START + 1000) seen.push(markets.cache.book('1.1')!.runners);
    }
  };
  await backtest(bot, folderOf(messages));
  return seen;
}

test('a line with a definition shows at once what it did to orders on its other markets', async () => {
  const trade = { id: '1.1', rc: [{ id: 1, trd: [[3, 100]] }] };
  const seen = await updatesOf([trade, definition('1.2', 'SUSPENDED')]);
  expect(seen.map(([first]) => first.ex.availableToLay)).toEqual([[]]);
});

test('a runner that no definition lists has its volume and last price', async () => {
  const [runners] = await updatesOf([
    { id: '1.1', rc: [{ id: 9, trd: [[3, 40]], tv: 40, ltp: 3 }] },
  ]);
  expect(runners.at(-1)).toMatchObject({ selectionId: 9, totalMatched: 40, lastPriceTraded: 3 });
});

test('a runner that an image leaves out does not come back', async () => {
  const image = { ...definition('1.1', 'OPEN', ['ACTIVE', 'ACTIVE']), img: true };
  const [runners] = await updatesOf([image]);
  expect(runners.map(({ selectionId }) => selectionId)).toEqual([1, 2]);
});
