import { withVirtualBets } from 'betfair-aping/features/market/internal';
import type { PriceLevel } from 'betfair-aping/features/stream/internal';
import { CURRENCY_MINIMUMS, type Draft, type Encoded } from 'betfair-aping/runtime/entries/core';
import type {
  ExBestOffersOverrides,
  ExchangePrices,
  PriceData,
  PriceProjection,
  StartingPrices,
} from 'betfair-aping/sports';
import { notModelled } from '../refusals';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { type BetSide, fromHundredths, type Level, toHundredths } from '../state/money';
import type { RunnerBook } from '../state/runner-book';

/** What each side can take, best first. */
export type Offered = Record<BetSide, PriceLevel[]>;

const DEFAULT_DEPTH = 3;
const MAX_DEPTH = 10;

function rungOf({ odds, size }: Level): PriceLevel {
  return { price: fromHundredths(odds), size: fromHundredths(size) };
}

export function realPrices(runner: RunnerBook): Offered {
  return { BACK: runner.levelsFor('BACK').map(rungOf), LAY: runner.levelsFor('LAY').map(rungOf) };
}

/** Each runner's offers, with those that the other runners' imply. */
export function virtualPrices(market: Market): Map<RunnerBook, Offered> {
  const real = market.runners.map((runner) => {
    const { BACK: availableToBack, LAY: availableToLay } = realPrices(runner);
    return { runner, status: runner.status, ex: { availableToBack, availableToLay } };
  });
  const { runners } = withVirtualBets({ runners: real }, market.ladder);
  return new Map(
    runners.map(({ runner, ex }) => [runner, { BACK: ex.availableToBack, LAY: ex.availableToLay }]),
  );
}

/** Small amounts are carried down to the next price, until together they reach the limit. */
export function rolledUp(
  state: ExchangeState,
  rungs: readonly PriceLevel[],
  overrides: Draft<ExBestOffersOverrides>,
): PriceLevel[] {
  const { rollupModel = 'NONE', rollupLimit = CURRENCY_MINIMUMS[state.currency].stake } = overrides;
  if (rollupModel === 'NONE') return [...rungs];
  if (rollupModel !== 'STAKE' && rollupModel !== 'PAYOUT') {
    throw notModelled(`the rollup model ${rollupModel}`);
  }
  let carried = 0;
  return rungs.flatMap(({ price, size }) => {
    carried += toHundredths(size);
    const total = fromHundredths(carried);
    if (total * (rollupModel === 'PAYOUT' ? price : 1) < rollupLimit) return [];
    carried = 0;
    return { price, size: total };
  });
}

export function exchangePrices(
  state: ExchangeState,
  runner: RunnerBook,
  virtual: Offered | undefined,
  projection: Draft<Encoded<PriceProjection>>,
): Draft<ExchangePrices> | undefined {
  const { priceData = [], exBestOffersOverrides: overrides = {} } = projection;
  if (!priceData.some((kind) => kind.startsWith('EX_'))) return undefined;
  const depth = Math.min(MAX_DEPTH, Math.max(1, overrides.bestPricesDepth || DEFAULT_DEPTH));
  const offered = virtual ?? realPrices(runner);
  const shown = (rungs: PriceLevel[]): PriceLevel[] => {
    if (priceData.includes('EX_ALL_OFFERS')) return rungs;
    return priceData.includes('EX_BEST_OFFERS')
      ? rolledUp(state, rungs, overrides).slice(0, depth)
      : [];
  };
  return {
    availableToBack: shown(offered.BACK),
    availableToLay: shown(offered.LAY),
    tradedVolume: priceData.includes('EX_TRADED') ? [...runner.liquidity.traded] : [],
  };
}

export function startingPrices(
  market: Market,
  runner: RunnerBook,
  priceData: readonly PriceData[],
):
  | (Draft<Pick<StartingPrices, 'nearPrice' | 'farPrice' | 'actualSP'>> &
      Record<'backStakeTaken' | 'layLiabilityTaken', PriceLevel[]>)
  | undefined {
  if (!market.facts.bspMarket || !priceData.some((kind) => kind.startsWith('SP_'))) {
    return undefined;
  }
  const { backs, lays, nearPrice, farPrice } = runner.liquidity.startingPriceMoney(
    runner.own.atStartingPrice,
    market.ladder,
  );
  const isProjected =
    priceData.includes('SP_AVAILABLE') && (!market.bspReconciled || market.recorded);
  const isTraded = priceData.includes('SP_TRADED');
  return {
    nearPrice: isProjected ? nearPrice : undefined,
    farPrice: isProjected ? farPrice : undefined,
    backStakeTaken: isTraded ? backs.map(rungOf) : [],
    layLiabilityTaken: isTraded ? lays.map(rungOf) : [],
    actualSP: runner.status.startsWith('REMOVED')
      ? NaN
      : runner.startingPrice && fromHundredths(runner.startingPrice),
  };
}
