import { fromHundredths, type Market, snapshotOf } from 'betfair-aping/features/simulator/internal';
import { type MarketResult, type OrderResult, sumOf } from 'betfair-aping/runtime/entries/core';

export function marketResultOf({ facts, mine, settlement }: Market): MarketResult {
  const grossProfit = sumOf(mine.values(), (bet) => bet.settlement?.profit ?? 0);
  const commission = settlement?.commission ?? 0;
  return {
    marketId: facts.marketId,
    name: `${facts.event.name} / ${facts.marketName}`,
    marketType: facts.marketType,
    settledAt: settlement?.time ?? 0,
    orders: mine.size,
    matched: fromHundredths(sumOf(mine.values(), ({ matched }) => matched)),
    grossProfit: fromHundredths(grossProfit),
    commission: fromHundredths(commission),
    profit: fromHundredths(grossProfit - commission),
  };
}

export function orderResultsOf(market: Market): OrderResult[] {
  return Array.from(market.mine.values(), (bet) => {
    const { isMine: _isMine, profit = 0, ...snapshot } = snapshotOf(bet);
    const { orderType, liability, customerOrderRef, customerStrategyRef } = bet.terms;
    return {
      marketId: market.facts.marketId,
      ...snapshot,
      runnerName: market.runnerOf(bet.terms).runnerName,
      orderType,
      liability: fromHundredths(liability),
      placedAt: bet.placedAt,
      profit,
      ...(customerOrderRef !== undefined && { customerOrderRef }),
      ...(customerStrategyRef !== undefined && { customerStrategyRef }),
      fills: bet.trades.map(({ time, odds, size }) => ({
        time,
        price: fromHundredths(odds),
        size: fromHundredths(size),
      })),
    };
  });
}
