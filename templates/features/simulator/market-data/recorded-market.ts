import { entriesOf, MarketState, OFFERS_AT } from 'betfair-aping/features/stream/internal';
import { compact, convertEnum, isoOf, roundMoney } from 'betfair-aping/runtime/entries/core';
import type { BetDelayModel, MarketBettingType, PriceLadderType } from 'betfair-aping/sports';
import type { MarketDefinition, RunnerDefinition } from 'betfair-aping/stream';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import type { MarketFacts } from '../state/market-facts';
import { type Pennies, toHundredths } from '../state/money';
import { isRemoved, voidExchangeBets, voidsOnChangeOfField } from '../state/removal';
import type { RunnerBook } from '../state/runner-book';
import type { FillModel } from './fill-models';
import { followMarket } from './follow-market';
import { type MarketNames, withNames } from './market-names';
import type { ObservedRunner } from './observed-results';
import { type RecordedContext, RecordedLiquidity } from './recorded-liquidity';
import { SuspendedBook } from './suspended-book';

const SPORTS: Readonly<Record<string, string>> = {
  1: 'Soccer',
  2: 'Tennis',
  4: 'Cricket',
  7: 'Horse Racing',
  4339: 'Greyhound Racing',
};
/** Real offers are preferred to those with virtual money in them. */
const OFFER_PLACES = [OFFERS_AT.all, OFFERS_AT.best, OFFERS_AT.display];
const BOTH_SIDES = 0b11;

function factsFrom(marketId: string, definition: MarketDefinition, now: number): MarketFacts {
  const {
    eventTypeId = '0',
    eventId = marketId,
    venue,
    countryCode,
    timezone,
    openDate,
    raceType,
    eachWayDivisor,
  } = definition;
  const {
    lineMinUnit: minUnitValue = 0,
    lineMaxUnit: maxUnitValue = 1000,
    lineInterval: interval = 0.5,
  } = definition;
  const bettingType = convertEnum<MarketBettingType>(definition.bettingType ?? 'ODDS');
  const usualLadder = bettingType.startsWith('ASIAN_HANDICAP') ? 'FINEST' : 'CLASSIC';
  return compact<MarketFacts>({
    marketId,
    marketName: definition.name ?? `Market ${marketId}`,
    marketType: definition.marketType ?? 'WIN',
    startsAt: Date.parse(definition.marketTime ?? '') || now,
    eventType: { id: eventTypeId, name: SPORTS[eventTypeId] ?? `Sport ${eventTypeId}` },
    event: compact<MarketFacts['event']>({
      id: eventId,
      name: definition.eventName ?? `Event ${eventId}`,
      venue,
      countryCode,
      timezone,
      openDate,
    }),
    bettingType,
    priceLadder: convertEnum<PriceLadderType>(
      definition.priceLadderDefinition?.type ?? usualLadder,
    ),
    lineRange: bettingType === 'LINE' ? { minUnitValue, maxUnitValue, interval } : undefined,
    eachWayDivisor: definition.marketType === 'EACH_WAY' ? eachWayDivisor : undefined,
    numberOfWinners: definition.numberOfWinners ?? 1,
    bspMarket: definition.bspMarket ?? false,
    turnInPlayEnabled: definition.turnInPlayEnabled ?? true,
    crossMatching: false,
    betDelay: definition.betDelay ?? 0,
    betDelayModels: (definition.betDelayModels ?? []).map((model) =>
      convertEnum<BetDelayModel>(model),
    ),
    raceType,
  });
}

function observedRunner({
  id,
  hc,
  name,
  status,
  adjustmentFactor,
  bsp,
}: RunnerDefinition): ObservedRunner {
  const startingPrice = bsp === undefined ? undefined : Number(bsp);
  return compact<ObservedRunner>({
    selectionId: id,
    handicap: hc ?? 0,
    runnerName: name,
    status: status ?? 'ACTIVE',
    adjustmentFactor,
    startingPrice,
  });
}

export interface FollowOptions {
  model: FillModel;
  namesOf?: ((marketId: string) => MarketNames | undefined) | undefined;
  /** Turns a recorded time into the exchange's, where the two differ. */
  shiftTime?: ((recorded: number) => number) | undefined;
}

/** Keeps one market of the exchange in step with a recording. */
export class RecordedMarket {
  readonly market: Market;
  /** The recording has shown offers. A BASIC file never does. */
  hasOffers: boolean = false;
  recorded: MarketState;
  readonly context: RecordedContext;
  #definition: MarketDefinition | undefined;
  #suspended: SuspendedBook | undefined;

  constructor(
    private readonly state: ExchangeState,
    recorded: MarketState,
    definition: MarketDefinition,
    private readonly options: FollowOptions,
  ) {
    this.recorded = recorded;
    this.context = { model: options.model, offersAt: 0, volume: 'either', involved: new Set() };
    this.market = state.openMarket(factsFrom(recorded.marketId, definition, state.clock.now()));
  }

  /** The market's volume, unless that has to be added up from its runners'. */
  get statedVolume(): Pennies | undefined {
    const { tv } = this.recorded;
    return tv === undefined || this.context.volume === 'summed' ? undefined : toHundredths(tv);
  }

  /** Settles a market whose recording has ended, if every runner that has bets is decided already. */
  settleIfDecided(): void {
    const { market } = this;
    const isDecided = ({ own, earlyResult }: RunnerBook): boolean =>
      // Another winner could still turn a win into a dead heat.
      own.bets.length === 0 ||
      earlyResult === 'LOSER' ||
      (earlyResult !== undefined && !market.hasFixedWinners);
    if (
      market.settlement ||
      market.mine.size === 0 ||
      !market.activeRunners.every(isDecided) ||
      !this.#definition
    ) {
      return;
    }
    this.#follow({ ...this.#definition, status: 'CLOSED' });
  }

  /** Lets go of the recorded prices of a market that closed a while ago. */
  releaseLadders(): void {
    this.#rebind(new MarketState(this.recorded.marketId, this.recorded.source));
  }

  /** Hears of a definition before it is applied, while the ladders are still as they were. */
  expect({ status }: MarketDefinition): void {
    const { market, context } = this;
    const begins = status === 'SUSPENDED' && market.status === 'OPEN' && !market.inplay;
    if (begins && context.model.followsBookThroughSuspension && market.mine.size > 0) {
      this.#suspended = new SuspendedBook(market);
    }
  }

  /** Follows a message that has been applied to `recorded`. */
  update(recorded: MarketState): void {
    const definition = recorded.definition === this.#definition ? undefined : recorded.definition;
    const place = OFFER_PLACES.find((candidate) => recorded.named & (BOTH_SIDES << candidate));
    const offersAt = place ?? OFFERS_AT.all;
    // When another kind of ladder takes over, every runner's offers change, as in an image.
    if (recorded !== this.recorded || offersAt !== this.context.offersAt) this.#rebind(recorded);
    this.hasOffers ||= place !== undefined;
    this.context.offersAt = offersAt;
    this.context.volume = recorded.source.style.volume;
    if (this.context.involved.size > 0) this.#fillOrders(definition);
    if (definition) this.#follow(definition);
    else this.market.touch();
    if (this.#suspended) this.#followSuspension(this.#suspended);
  }

  #followSuspension(suspended: SuspendedBook): void {
    const { status, facts, bspReconciled, inplay } = this.market;
    // If this is the off, the orders take part in the starting price first.
    const mayBeOff = status === 'SUSPENDED' && facts.bspMarket && !bspReconciled;
    if (!mayBeOff && !inplay) suspended.lapseWithRecorded();
    if (status !== 'SUSPENDED') this.#suspended = undefined;
  }

  #fillOrders(definition: MarketDefinition | undefined): void {
    const { market, context } = this;
    // A removal moves traded volume to lower prices, which looks like new trades there.
    const isRemoval = entriesOf(definition?.runners).some(
      (runner) => isRemoved(runner) && market.runner(observedRunner(runner))?.status === 'ACTIVE',
    );
    const isOff =
      (definition?.bspReconciled === true && !market.bspReconciled) ||
      (definition?.inPlay === true && !market.inplay);
    const canMatch =
      market.status === 'OPEN' && !isRemoval && (!isOff || context.model.countsVolumeAtOff);
    for (const liquidity of context.involved) liquidity.update(market, canMatch);
  }

  #follow(given: MarketDefinition): void {
    const { market, state } = this;
    const definition = this.#shifted(given);
    const runners = entriesOf(definition.runners).map(observedRunner);
    if (this.context.model.roundsStartingPrice) {
      for (const runner of runners) runner.startingPrice &&= roundMoney(runner.startingPrice);
    }
    this.#definition = given;
    const { marketId } = market.facts;
    const names = this.options.namesOf?.(marketId);
    market.facts = withNames(factsFrom(marketId, definition, state.clock.now()), names);
    market.facts.crossMatching =
      this.context.model.crossMatches && definition.crossMatching === true;
    market.recorded = {
      definition,
      statedVolume: () => this.statedVolume,
      hasRealOffers: () => this.context.offersAt !== OFFERS_AT.display,
    };
    if (definition.marketBaseRate !== undefined) {
      market.commissionRate = definition.marketBaseRate / 100;
    }
    const added = runners.filter((one) => !market.runner(one));
    if (added.length > 0 && voidsOnChangeOfField(market)) voidExchangeBets(market);
    for (const runner of added) {
      const liquidity = new RecordedLiquidity(
        this.context,
        this.recorded.runners.at(runner.selectionId, runner.handicap ?? 0),
      );
      market.addRunner({ ...runner, ...names?.runners.get(runner.selectionId) }, liquidity);
    }
    const { status, inPlay: inplay, bspReconciled, betDelay, version, suspendReason } = definition;
    const observed = { status, inplay, bspReconciled, betDelay, version, suspendReason, runners };
    followMarket(state, market, observed, this.context.model);
  }

  #shifted(definition: MarketDefinition): MarketDefinition {
    const { shiftTime } = this.options;
    if (!shiftTime) return definition;
    const shifted = { ...definition };
    for (const name of ['marketTime', 'suspendTime', 'openDate', 'settledTime'] as const) {
      const time = Date.parse(definition[name] ?? '');
      if (!Number.isNaN(time)) shifted[name] = isoOf(shiftTime(time));
    }
    return shifted;
  }

  #rebind(recorded: MarketState): void {
    this.recorded = recorded;
    for (const { liquidity, selectionId, handicap } of this.market.runners) {
      (liquidity as RecordedLiquidity).rebind(recorded.runners.at(selectionId, handicap));
    }
  }
}
