import { RiskLimitError } from 'betfair-aping';
import { openStream } from 'betfair-aping/stream';
import fc from 'fast-check';
import { rejection } from '../../support/async';
import { runCleanups } from '../../support/cleanup';
import { onFake } from '../../support/clients';
import {
  atStartingPrice,
  back,
  lay,
  marketId,
  runnersOf,
  simulateInMemory,
} from '../simulator/support';
import { finish, verdictOn } from './support';

const LINE = {
  runners: runnersOf(1),
  lineRange: { minUnitValue: 0.5, maxUnitValue: 200.5, interval: 1 },
};
const EACH_WAY = { runners: runnersOf(5), eachWayDivisor: 4 };

async function limitedTo(maxOrderLiability: number, spec = {}) {
  const simulation = await simulateInMemory(spec, {}, { risk: { maxOrderLiability } });
  const replace = (betId, newPrice): Promise<any> =>
    simulation.sports.replaceOrders({ marketId, instructions: [{ betId, newPrice }] });
  const operations = () => simulation.exchange.calls.map(({ operation }) => operation);
  return { ...simulation, replace, operations };
}

const newBetOf = ({ instructionReports: [report] }) => report.placeInstructionReport.betId;

describe('maxOrderLiability', () => {
  test.each([
    ['a back of 20', back(20, 50), 'sent'],
    ['a back of 21', back(21, 50), 'refused'],
    ['a lay that risks 20', lay(10, 3), 'sent'],
    ['a lay that risks 22', lay(11, 3), 'refused'],
    ['a starting price lay of 21', atStartingPrice('LAY', 21), 'refused'],
    [
      'a lay for a payout of 60',
      lay(undefined, 3, { betTargetType: 'PAYOUT', betTargetSize: 60 }),
      'refused',
    ],
  ])('of 20, with %s', async (_name, order, verdict) => {
    const { place, market } = await limitedTo(20);
    expect(await verdictOn(place(order))).toBe(verdict);
    expect(market.orders).toHaveLength(verdict === 'sent' ? 1 : 0);
  });

  test('holds for a replace and in a batch', async () => {
    const { bet, replace, client, market } = await limitedTo(20);
    const { betId } = await bet(lay(10, 2));
    expect(await verdictOn(replace(betId, 4))).toBe('refused');
    expect(await verdictOn(replace(betId, 2.5))).toBe('sent');
    const [outcome] = await client.batch('sports', (calls) => [
      calls.placeOrders({ marketId, instructions: [back(21, 50)] }),
    ]);
    expect(outcome).toMatchObject({ ok: false, error: expect.any(RiskLimitError) });
    expect(market.orders).toHaveLength(2);
  });

  test.each([
    ['the stream', 50, 0],
    ['the reply', 0, 1000],
  ])('holds for a second replace when %s comes first', async (_first, replyMs, conflateMs) => {
    const { exchange, client, bet, replace } = await limitedTo(50);
    await openStream(client).subscribeOrders({ conflateMs });
    const { betId } = await bet(lay(10, 2));
    exchange.inject({ kind: 'delay', when: 'after', ms: replyMs, operation: 'replaceOrders' });
    const moved = newBetOf(await finish(exchange, replace(betId, 3)));
    expect(await verdictOn(replace(moved, 100))).toBe('refused');
    await exchange.advance(2000);
    expect(await verdictOn(replace(moved, 100))).toBe('refused');
  });

  test('holds for a second replace when the reply gives no size', async () => {
    const { client } = await onFake({ risk: { maxOrderLiability: 50 } });
    const { instructionReports } = await client.sports.placeOrders({
      marketId,
      instructions: [lay(10, 2)],
    });
    const replace = (betId, newPrice): Promise<any> =>
      client.sports.replaceOrders({ marketId, instructions: [{ betId, newPrice }] });
    const moved = newBetOf(await replace(instructionReports![0]!.betId, 3));
    expect(await verdictOn(replace(moved, 100))).toBe('refused');
  });

  test('counts only what is left of an order that the reply showed part matched', async () => {
    const { bet, offer, replace } = await limitedTo(45);
    offer('BACK', 9, 5);
    const { betId } = await bet(lay(10, 5));
    expect(await verdictOn(replace(betId, 50))).toBe('refused');
    expect(await verdictOn(replace(betId, 6))).toBe('sent');
  });

  test('gives the true verdict on a replace, in whichever order the replies and the stream come', async () => {
    const step = fc.record({
      action: fc.constantFrom('reduce', 'replace'),
      replyMs: fc.constantFrom(0, 50, 500),
    });
    const setting = fc.record({
      matched: fc.constantFrom(0, 4),
      conflateMs: fc.constantFrom(undefined, 0, 200),
      steps: fc.array(step, { maxLength: 4 }),
    });
    await fc.assert(
      fc.asyncProperty(setting, async ({ matched, conflateMs, steps }) => {
        const { exchange, client, sports, bet, offer, replace, market } = await limitedTo(100);
        if (conflateMs !== undefined) await openStream(client).subscribeOrders({ conflateMs });
        if (matched) offer('BACK', matched, 2);
        let { betId } = await bet(lay(20, 2));
        for (const { action, replyMs: ms } of steps) {
          exchange.inject({
            kind: 'delay',
            when: 'after',
            ms,
            operation: `${action === 'reduce' ? 'cancel' : 'replace'}Orders`,
          });
          const instructions = [{ betId, sizeReduction: 3 }];
          if (action === 'reduce')
            await finish(exchange, sports.cancelOrders({ marketId, instructions }));
          else betId = newBetOf(await finish(exchange, replace(betId, 1.5)));
        }
        const { sizeRemaining } = market.orders.find((order) => order.betId === betId)!;
        const highest = 1 + Math.floor(100 / sizeRemaining);
        expect(await verdictOn(replace(betId, highest + 1))).toBe('refused');
        expect(await verdictOn(replace(betId, highest))).toBe('sent');
        await runCleanups('test');
      }),
      { numRuns: 40 },
    );
  });

  test.each([
    ['a lay of 100 on the line 1.5', LINE, lay(100, 1.5), 'refused'],
    ['a lay of 100 at odds of 1.5', {}, lay(100, 1.5), 'sent'],
    ['an each-way back of 30', EACH_WAY, back(30, 3), 'refused'],
    [
      'one on a WIN market with a divisor',
      { ...EACH_WAY, marketType: 'WIN' },
      back(30, 3),
      'refused',
    ],
    ['a win back of 30', {}, back(30, 3), 'sent'],
  ])('of 50 looks the market up once, for %s', async (_name, spec, order, verdict) => {
    const { place, operations } = await limitedTo(50, spec);
    const verdicts = await Promise.all([verdictOn(place(order)), verdictOn(place(order))]);
    expect(verdicts).toEqual([verdict, verdict]);
    expect(await verdictOn(place(order))).toBe(verdict);
    expect(operations().filter((name) => name === 'listMarketCatalogue')).toHaveLength(1);
  });

  test('looks nothing up when the kind of market cannot matter', async () => {
    const { place, operations } = await limitedTo(50);
    expect(await verdictOn(place(back(25, 3)))).toBe('sent');
    expect(await verdictOn(place(back(51, 3)))).toBe('refused');
    expect(operations()).toEqual(['placeOrders']);
  });

  test('counts a lay on a line at its stake, once the stream has shown the market', async () => {
    const { client, place, operations } = await limitedTo(50, LINE);
    await openStream(client).subscribeMarkets({ marketFilter: { marketIds: [marketId] } });
    expect(await verdictOn(place(lay(50, 150.5)))).toBe('sent');
    expect(await verdictOn(place(lay(51, 1.5)))).toBe('refused');
    expect(operations()).toEqual(['placeOrders']);
  });

  test('refuses when the look-up hangs, and still sends a cancel of the same batch', async () => {
    const { exchange, client, place } = await limitedTo(50);
    exchange.inject({ kind: 'delay', ms: 60_000, operation: 'listMarketCatalogue' });
    const outcomes = client.batch('sports', (calls) => [
      calls.placeOrders({ marketId, instructions: [back(30, 3)] }),
      calls.cancelOrders({ marketId }),
    ]);
    expect(await finish(exchange, outcomes)).toMatchObject([
      { ok: false, error: { message: expect.stringContaining('may be an each-way market') } },
      { ok: true },
    ]);
    expect(await verdictOn(place(back(30, 3)))).toBe('sent');
  });

  test('counts a lay at no less than its stake on a market that the catalogue does not list', async () => {
    const { client } = await onFake({ risk: { maxOrderLiability: 50 } });
    const place = (order) => client.sports.placeOrders({ marketId, instructions: [order] });
    expect(await verdictOn(place(back(50, 3)))).toBe('sent');
    expect((await rejection(place(lay(100, 1.5)))).message).toContain('may be a line market');
  });
});

describe('maxInstructionsPerHour', () => {
  const nearTheHour = () =>
    simulateInMemory(
      {},
      { now: '2030-05-01T12:59:55Z' },
      { risk: { maxInstructionsPerHour: 3 }, timeoutMs: 2000 },
    );

  test('counts by the clock hour, and never blocks a cancel', async () => {
    const { place, sports, exchange } = await nearTheHour();
    await place([back(2, 5), back(2, 6)]);
    expect(await verdictOn(place([back(2, 7), back(2, 8)]))).toBe('refused');
    expect(await verdictOn(place(back(2, 7)))).toBe('sent');
    expect(await verdictOn(place(back(2, 8)))).toBe('refused');
    expect(await verdictOn(sports.cancelOrders({ marketId }))).toBe('sent');
    await exchange.advance(5000);
    expect(await verdictOn(place([back(2, 7), back(2, 8), back(2, 9)]))).toBe('sent');
  });

  test('counts a cancel whose answer is lost', async () => {
    const { place, sports, exchange } = await nearTheHour();
    exchange.inject({ kind: 'drop', when: 'after' });
    await rejection(
      sports.cancelOrders({ marketId, instructions: [{ betId: '1' }, { betId: '2' }] }),
    );
    expect(await verdictOn(place([back(2, 7), back(2, 8)]))).toBe('refused');
  });

  test('counts a cancel that fails', async () => {
    const { place, sports } = await nearTheHour();
    await sports.cancelOrders({ marketId, instructions: [{ betId: '1' }, { betId: '2' }] });
    expect(await verdictOn(place([back(2, 7), back(2, 8)]))).toBe('refused');
  });

  test.each([
    ['is answered', 4000, 1500],
    ['has timed out', 0, 6000],
  ])('counts in the next hour a call that arrives then and %s', async (_name, beforeMs, ms) => {
    const { place, exchange } = await nearTheHour();
    await exchange.advance(beforeMs);
    exchange.inject({ kind: 'delay', ms });
    place([back(2, 5), back(2, 6)]).catch(() => {});
    await exchange.advance(7000);
    expect(await verdictOn(place([back(2, 7), back(2, 8)]))).toBe('refused');
  });
});
