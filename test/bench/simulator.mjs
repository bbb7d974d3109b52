import assert from 'node:assert/strict';
import { built, interleave, ratioRow, timeOf } from './support.mjs';

const { BetfairClient, expectSuccess } = built('index');
const { startSimulator } = built('testing');

const marketId = '1.1';
const BATCH = 200;
const priceAt = (index) => (101 + (index % 99)) / 100;
const orderOf = (side, price) => ({
  orderType: 'LIMIT',
  selectionId: 1,
  side,
  limitOrder: { size: 2, price },
});

/** A book of resting lays, half of them the account's own. Each turn leaves their number the same. */
async function bookOf(resting) {
  const exchange = await startSimulator({ balance: 1e8, clock: 'manual' });
  const client = new BetfairClient(exchange.clientOptions);
  const market = exchange.addMarket({
    marketId,
    runners: [{ selectionId: 1 }, { selectionId: 2 }],
  });
  const place = async (make) =>
    expectSuccess(
      await client.sports.placeOrders({
        marketId,
        instructions: Array.from({ length: BATCH }, (_, index) => make(index)),
      }),
    ).instructionReports;
  const offer = (side, price) => market.offer({ selectionId: 1, side, price, size: 2 });
  for (let count = 0; count < resting; count += 2 * BATCH) {
    await place((index) => orderOf('LAY', priceAt(index)));
    for (let index = 0; index < BATCH; index++) offer('LAY', priceAt(index));
  }
  const ownOrders = async () => {
    await place((index) => orderOf('LAY', priceAt(index)));
    assert.ok(
      (await place(() => orderOf('BACK', 1.01))).every(({ sizeMatched }) => sizeMatched === 2),
    );
  };
  const othersOrders = () => {
    for (let index = 0; index < BATCH; index++) {
      offer('LAY', priceAt(index));
      assert.equal(offer('BACK', 1.01).sizeMatched, 2);
    }
  };
  const perOrder = (work) => async () => (await timeOf(work)) / (2 * BATCH);
  return {
    own: perOrder(ownOrders),
    others: perOrder(othersOrders),
    close: () => (client.close(), exchange.close()),
  };
}

export async function run() {
  const [small, large] = [await bookOf(10_000), await bookOf(100_000)];
  try {
    const samples = await interleave(
      41,
      {
        ownSmall: small.own,
        ownLarge: large.own,
        othersSmall: small.others,
        othersLarge: large.others,
      },
      10,
    );
    return [
      ratioRow(
        'A placed order among 100,000 resting, against 10,000',
        samples.ownLarge,
        samples.ownSmall,
        2,
      ),
      ratioRow('The same for offer(), with no HTTP', samples.othersLarge, samples.othersSmall, 2),
    ];
  } finally {
    await Promise.all([small.close(), large.close()]);
  }
}
