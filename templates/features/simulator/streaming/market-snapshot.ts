import type { MarketSnapshot, RunnerSnapshot } from 'betfair-aping/features/fake-stream/internal';
import type { PriceLevel } from 'betfair-aping/features/stream/internal';
import { compact, convertEnum, type Draft, isoOf } from 'betfair-aping/runtime/entries/core';
import type {
  BetDelayModel,
  BettingType,
  MarketDataField,
  MarketDefinition,
  MarketStatus,
  PriceLadderType,
  RunnerDefinition,
  RunnerStatus,
} from 'betfair-aping/stream';
import {
  type Offered,
  realPrices,
  rolledUp,
  startingPrices,
  virtualPrices,
} from '../queries/prices';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { fromHundredths } from '../state/money';
import type { RunnerBook } from '../state/runner-book';

export function definitionOf(state: ExchangeState, market: Market): Draft<MarketDefinition> {
  if (market.recorded) return market.recorded.definition;
  const { facts, status, betDelay, bspReconciled, version, suspendReason } = market;
  const { event, bspMarket, turnInPlayEnabled, marketType, raceType, betDelayModels } = facts;
  return compact<Draft<MarketDefinition>>({
    status: convertEnum<MarketStatus>(status),
    eachWayDivisor: facts.eachWayDivisor,
    lineMinUnit: facts.lineRange?.minUnitValue,
    lineMaxUnit: facts.lineRange?.maxUnitValue,
    lineInterval: facts.lineRange?.interval,
    betDelay,
    bspReconciled,
    version,
    suspendReason,
    bspMarket,
    turnInPlayEnabled,
    marketType,
    raceType,
    inPlay: market.inplay,
    betDelayModels:
      betDelayModels.length > 0
        ? betDelayModels.map((model) => convertEnum<BetDelayModel>(model))
        : undefined,
    complete: true,
    crossMatching: facts.crossMatching,
    runnersVoidable: false,
    persistenceEnabled: turnInPlayEnabled,
    discountAllowed: false,
    marketBaseRate: state.commissionPercentOn(market),
    numberOfWinners: market.hasFixedWinners ? facts.numberOfWinners : 0,
    numberOfActiveRunners: market.openRunnerCount,
    eventId: event.id,
    eventTypeId: facts.eventType.id,
    bettingType: convertEnum<BettingType>(facts.bettingType),
    marketTime: isoOf(facts.startsAt),
    suspendTime: isoOf(facts.startsAt),
    openDate: event.openDate,
    settledTime: isoOf(market.settlement?.time),
    timezone: event.timezone,
    regulators: ['Simulator'],
    countryCode: event.countryCode,
    venue: event.venue,
    priceLadderDefinition: { type: convertEnum<PriceLadderType>(facts.priceLadder) },
    runners: market.runners.map((runner, index) =>
      compact<Draft<RunnerDefinition>>({
        id: runner.selectionId,
        hc: runner.handicap || undefined,
        status: convertEnum<RunnerStatus>(runner.shownStatus),
        sortPriority: index + 1,
        adjustmentFactor: runner.adjustmentFactor,
        removalDate: isoOf(runner.removedAt),
        bsp:
          runner.status === 'REMOVED'
            ? undefined
            : runner.startingPrice && fromHundredths(runner.startingPrice),
      }),
    ),
  });
}

const NONE: readonly PriceLevel[] = [];
/** The level ladders are at most this deep. */
const MAX_LEVELS = 10;

/** Like Betfair's, the stream wipes the volume at settlement. A recording shows its own wipe. */
function isWiped(market: Market): boolean {
  return market.status === 'CLOSED' && !market.recorded;
}

/** Makes snapshots with only the fields that are asked for. A runner keeps its own until it changes. */
export class MarketSnapshots {
  readonly #latest = new WeakMap<RunnerBook, { revision: string; snapshot: RunnerSnapshot }>();

  constructor(
    private readonly state: ExchangeState,
    private readonly fields: readonly MarketDataField[],
  ) {}

  of(market: Market, definition: Draft<MarketDefinition>): MarketSnapshot {
    return {
      marketId: market.facts.marketId,
      isClosed: market.status === 'CLOSED',
      definition,
      tv: isWiped(market) ? 0 : fromHundredths(market.totalMatched),
      runners: this.#runnersOf(market),
    };
  }

  #runnersOf(market: Market): RunnerSnapshot[] {
    // Virtual prices depend on the other runners, so they are made every time.
    const virtual =
      this.fields.includes('EX_BEST_OFFERS_DISP') && market.hasVirtualPrices
        ? virtualPrices(market)
        : undefined;
    return market.runners.map((runner) => {
      const revision = `${market.version} ${market.status} ${runner.liquidity.revision} ${runner.own.changes.length}`;
      const known = this.#latest.get(runner);
      if (known?.revision === revision && !virtual) return known.snapshot;
      const snapshot = this.#make(market, runner, virtual?.get(runner));
      this.#latest.set(runner, { revision, snapshot });
      return snapshot;
    });
  }

  #make(market: Market, runner: RunnerBook, virtual: Offered | undefined): RunnerSnapshot {
    const { selectionId, handicap, liquidity } = runner;
    const asks = (field: MarketDataField): boolean => this.fields.includes(field);
    const best = (field: MarketDataField, rungs: readonly PriceLevel[]): readonly PriceLevel[] =>
      asks(field)
        ? rolledUp(this.state, rungs, { rollupModel: 'STAKE', rollupLimit: 1 }).slice(0, MAX_LEVELS)
        : NONE;
    const real = realPrices(runner);
    const sp =
      asks('SP_TRADED') || asks('SP_PROJECTED')
        ? startingPrices(market, runner, ['SP_AVAILABLE', 'SP_TRADED'])
        : undefined;
    return {
      selectionId,
      handicap,
      atb: real.BACK,
      atl: real.LAY,
      batb: best('EX_BEST_OFFERS', real.BACK),
      batl: best('EX_BEST_OFFERS', real.LAY),
      bdatb: best('EX_BEST_OFFERS_DISP', (virtual ?? real).BACK),
      bdatl: best('EX_BEST_OFFERS_DISP', (virtual ?? real).LAY),
      trd: isWiped(market) || !asks('EX_TRADED') ? NONE : liquidity.traded,
      spb: sp?.layLiabilityTaken ?? NONE,
      spl: sp?.backStakeTaken ?? NONE,
      ltp: liquidity.lastTraded && fromHundredths(liquidity.lastTraded),
      tv: isWiped(market) ? 0 : fromHundredths(liquidity.totalMatched),
      spn: sp?.nearPrice,
      spf: sp?.farPrice,
    };
  }
}
