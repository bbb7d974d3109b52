import { withVirtualBets } from 'betfair-aping/features/market';
import type { Encoded } from 'betfair-aping/runtime/definition/service';
import { CURRENCY_MINIMUMS } from 'betfair-aping/runtime/market/currencies';
import type { Draft } from 'betfair-aping/runtime/testing/default-reply';
import type {
  ExBestOffersOverrides,
  ExchangePrices,
  MarketBook,
  PriceData,
  PriceProjection,
  PriceSize,
  Side,
  StartingPrices,
} from 'betfair-aping/sports';
import { notModelled } from '../refusals';
import type { Market } from '../state/market';
import { fromHundredths, STAKE_ODDS, sumOf, toHundredths } from '../state/money';
import type { Level } from '../state/order-queue';
import type { RunnerBook } from '../state/runner-book';
import type { World } from '../state/world';
import { groupsOf } from './selecting';

type Rung = Pick<PriceSize, 'price' | 'size'>;

/** What each side can take, best first. */
export type Offered = Record<Side, Rung[]>;

const DEFAULT_DEPTH = 3;
const GREATEST_DEPTH = 10;

function rungOf({ odds, size }: Level): Rung {
  return { price: fromHundredths(odds), size: fromHundredths(size) };
}

export function offeredPrices(market: Market, isVirtual: boolean): Map<RunnerBook, Offered> {
  const real: Draft<MarketBook> = {
    numberOfWinners: market.hasFixedWinners ? market.facts.numberOfWinners : 0,
    runners: market.runners.map((runner) => ({
      status: runner.status,
      ex: {
        availableToBack: runner.levelsFor('BACK').map(rungOf),
        availableToLay: runner.levelsFor('LAY').map(rungOf),
      },
    })),
  };
  const { runners = [] } = isVirtual
    ? withVirtualBets(real as MarketBook, market.ladder)
    : (real as MarketBook);
  return new Map(
    market.runners.map((runner, index) => {
      const { availableToBack = [], availableToLay = [] } = runners[index]?.ex ?? {};
      return [runner, { BACK: availableToBack, LAY: availableToLay }];
    }),
  );
}

/** Small amounts are carried down to the next price, until together they reach the limit. */
export function rolledUp(
  world: World,
  rungs: readonly Rung[],
  overrides: Encoded<ExBestOffersOverrides>,
): Rung[] {
  const { rollupModel = 'NONE', rollupLimit = CURRENCY_MINIMUMS[world.currency].stake } = overrides;
  if (rollupModel === 'NONE') return [...rungs];
  if (rollupModel !== 'STAKE' && rollupModel !== 'PAYOUT') {
    throw notModelled(`the rollup model ${rollupModel}`);
  }
  let carried = 0;
  return rungs.flatMap(({ price, size }) => {
    const total = fromHundredths((carried += toHundredths(size)));
    if (total * (rollupModel === 'PAYOUT' ? price : 1) < rollupLimit) return [];
    carried = 0;
    return { price, size: total };
  });
}

export function tradedPrices({ traded }: RunnerBook): Rung[] {
  return [...traded]
    .sort(([left], [right]) => left - right)
    .map(([odds, size]) => rungOf({ odds, size: 2 * size }));
}

export function exchangePrices(
  world: World,
  runner: RunnerBook,
  offered: Offered | undefined,
  projection: Encoded<PriceProjection>,
): Draft<ExchangePrices> | undefined {
  const { priceData = [], exBestOffersOverrides: overrides = {} } = projection;
  if (!priceData.some((kind) => kind.startsWith('EX_'))) return undefined;
  const depth = Math.min(GREATEST_DEPTH, Math.max(1, overrides.bestPricesDepth || DEFAULT_DEPTH));
  const shown = (rungs: Rung[] = []): Rung[] => {
    if (priceData.includes('EX_ALL_OFFERS')) return rungs;
    return priceData.includes('EX_BEST_OFFERS')
      ? rolledUp(world, rungs, overrides).slice(0, depth)
      : [];
  };
  return {
    availableToBack: shown(offered?.BACK),
    availableToLay: shown(offered?.LAY),
    tradedVolume: priceData.includes('EX_TRADED') ? tradedPrices(runner) : [],
  };
}

export function startingPrices(
  market: Market,
  runner: RunnerBook,
  priceData: readonly PriceData[],
): Draft<StartingPrices> | undefined {
  if (!market.facts.bspMarket || !priceData.some((kind) => kind.startsWith('SP_'))) {
    return undefined;
  }
  const taken = (side: Side, anyPrice: number): Level[] => {
    const bets = runner.bets.filter(
      (bet) =>
        bet.terms.side === side &&
        bet.terms.liability > 0 &&
        (bet.awaitsStartingPrice || bet.matched > 0),
    );
    return groupsOf(bets, ({ terms }) => terms.odds)
      .map((group) => ({
        odds: group[0].terms.odds || toHundredths(anyPrice),
        size: sumOf(group, ({ terms }) => terms.liability),
      }))
      .sort((left, right) => left.odds - right.odds);
  };
  const [backs, lays] = [taken('BACK', market.ladder.min), taken('LAY', market.ladder.max)];
  const [staked = 0, laid = 0] = [backs, lays].map((levels) => sumOf(levels, ({ size }) => size));
  const hasFarPrice =
    priceData.includes('SP_AVAILABLE') && !market.bspReconciled && staked > 0 && laid > 0;
  const isTraded = priceData.includes('SP_TRADED');
  return {
    farPrice: hasFarPrice
      ? fromHundredths(STAKE_ODDS + Math.round((laid * 100) / staked))
      : undefined,
    backStakeTaken: isTraded ? backs.map(rungOf) : [],
    layLiabilityTaken: isTraded ? lays.map(rungOf) : [],
    actualSP: runner.status.startsWith('REMOVED')
      ? NaN
      : runner.startingPrice && fromHundredths(runner.startingPrice),
  };
}
