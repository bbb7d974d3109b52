import type { RunnerOrdersSnapshot } from 'betfair-aping/features/fake-stream/internal';
import {
  type Matched,
  PERSISTENCE_CODES,
  type PriceLevel,
} from 'betfair-aping/features/stream/internal';
import { compact, type Draft, groupsOf, sumOf } from 'betfair-aping/runtime/entries/core';
import type { Order } from 'betfair-aping/stream';
import type { Bet } from '../state/bet';
import { averagePrice, type BetSide, fromHundredths } from '../state/money';
import type { RunnerBook } from '../state/runner-book';

const ORDER_TYPES = { LIMIT: 'L', LIMIT_ON_CLOSE: 'LOC', MARKET_ON_CLOSE: 'MOC' } as const;
function orderOf(bet: Bet): Draft<Order> {
  const { terms, ended } = bet;
  return compact<Draft<Order>>({
    id: bet.betId,
    p: fromHundredths(terms.odds),
    s: fromHundredths(terms.size),
    bsp: fromHundredths(terms.liability) || undefined,
    side: terms.side === 'BACK' ? 'B' : 'L',
    status: bet.status === 'EXECUTABLE' ? 'E' : 'EC',
    pt: PERSISTENCE_CODES[terms.persistence],
    ot: ORDER_TYPES[terms.orderType],
    pd: bet.placedAt,
    md: bet.lastMatchedAt,
    cd: ended.cancelled.time,
    // A starting price bet that is voided before the off has no size, so only this shows that it is over.
    ld: ended.lapsed.time ?? (terms.size === 0 ? ended.voided.time : undefined),
    lsrc: bet.lapseReason,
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
  const on = (side: BetSide): PriceLevel[] =>
    groupsOf(
      bets.flatMap(({ terms, trades }) => (terms.side === side ? trades : [])),
      ({ odds }) => odds,
    ).map((trades) => ({
      price: fromHundredths(trades[0].odds),
      size: fromHundredths(sumOf(trades, ({ size }) => size)),
    }));
  return { matchedBacks: on('BACK'), matchedLays: on('LAY') };
}

type Matches = Pick<RunnerOrdersSnapshot, 'matchedBacks' | 'matchedLays' | 'byStrategy'>;

export function matchesOn({ own }: RunnerBook): Matches {
  const bets = [...own.withMatches];
  const byStrategy = groupsOf(bets, ({ terms }) => terms.customerStrategyRef ?? '').map(
    (group) => [group[0].terms.customerStrategyRef ?? '', matchedOf(group)] as const,
  );
  return { ...matchedOf(bets), byStrategy: new Map(byStrategy) };
}

export function runnerOrders(
  { selectionId, handicap, own: { changes } }: RunnerBook,
  matches: Matches,
): RunnerOrdersSnapshot {
  const ordersSince = (revision: number): Draft<Order>[] =>
    [...new Set(changes.slice(revision))].map(orderOf);
  return { selectionId, handicap, ...matches, revision: changes.length, ordersSince };
}
