import type { OrdersPicture } from 'betfair-aping/features/fake-stream/board';
import { compact } from 'betfair-aping/features/stream/caches/lenient';
import type { PriceSize, Side } from 'betfair-aping/sports';
import type { Matched, Order } from 'betfair-aping/stream';
import { groupsOf } from '../reading/selecting';
import type { Bet } from '../state/bet';
import type { Market } from '../state/market';
import { averagePrice, fromHundredths, sumOf } from '../state/money';

const ORDER_TYPES = { LIMIT: 'L', LIMIT_ON_CLOSE: 'LOC', MARKET_ON_CLOSE: 'MOC' } as const;
const PERSISTENCE_TYPES = { LAPSE: 'L', PERSIST: 'P', MARKET_ON_CLOSE: 'MOC' } as const;

function orderOf(bet: Bet): Order {
  const { terms, ended } = bet;
  return compact<Order>({
    id: bet.betId,
    p: fromHundredths(terms.odds),
    s: fromHundredths(terms.size),
    bsp: fromHundredths(terms.liability) || undefined,
    side: terms.side === 'BACK' ? 'B' : 'L',
    status: bet.status === 'EXECUTABLE' ? 'E' : 'EC',
    pt: PERSISTENCE_TYPES[terms.persistence],
    ot: ORDER_TYPES[terms.orderType],
    pd: bet.placedAt,
    md: bet.lastMatchedAt,
    cd: ended.cancelled.time,
    ld: ended.lapsed.time,
    avp: averagePrice(bet.trades) || undefined,
    sm: fromHundredths(bet.matched),
    sr: fromHundredths(bet.remaining),
    sl: fromHundredths(ended.lapsed.size),
    sc: fromHundredths(ended.cancelled.size),
    sv: fromHundredths(ended.voided.size),
    rc: 'Simulator',
    rfo: terms.customerOrderRef ?? '',
    rfs: terms.customerStrategyRef ?? '',
  });
}

function matchedOf(bets: readonly Bet[]): Matched {
  const on = (side: Side): PriceSize[] =>
    groupsOf(
      bets.flatMap(({ terms, trades }) => (terms.side === side ? trades : [])),
      ({ odds }) => odds,
    ).map((trades) => ({
      price: fromHundredths(trades[0].odds),
      size: fromHundredths(sumOf(trades, ({ size }) => size)),
    }));
  return { matchedBacks: on('BACK'), matchedLays: on('LAY') };
}

export function ordersPicture(market: Market): OrdersPicture {
  const byRunner = groupsOf([...market.mine.values()], ({ terms }) => market.runnerOf(terms));
  return {
    marketId: market.facts.marketId,
    isClosed: market.status === 'CLOSED',
    runners: byRunner.map((bets) => ({
      selectionId: bets[0].terms.selectionId,
      handicap: bets[0].terms.handicap,
      ...matchedOf(bets),
      byStrategy: new Map(
        groupsOf(bets, ({ terms }) => terms.customerStrategyRef ?? '').map((group) => [
          group[0].terms.customerStrategyRef ?? '',
          matchedOf(group),
        ]),
      ),
      orders: bets.map(orderOf),
    })),
  };
}
