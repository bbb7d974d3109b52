import { type Draft, type Encoded, isAmong } from 'betfair-aping/runtime/entries/core';
import type { MarketFilter } from 'betfair-aping/sports';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { isWithin } from './selecting';

export type Filter = Draft<Encoded<MarketFilter>>;

function hasText({ facts, runners }: Market, query: string): boolean {
  const { marketName, event, eventType, competition } = facts;
  const names = [
    marketName,
    event.name,
    event.venue,
    eventType.name,
    competition?.name,
    ...runners.map(({ runnerName }) => runnerName),
  ];
  const text = names.join(' ').toLowerCase();
  return query
    .toLowerCase()
    .split(/[\s*]+/)
    .every((word) => text.includes(word));
}

function passes(market: Market, filter: Filter): boolean {
  const { facts, inplay, mine } = market;
  const {
    bspOnly = facts.bspMarket,
    inPlayOnly = inplay,
    turnInPlayEnabled = facts.turnInPlayEnabled,
  } = filter;
  const { withOrders = [], betDelayModels = [] } = filter;
  return (
    isAmong(filter.marketIds, facts.marketId) &&
    isAmong(filter.eventTypeIds, facts.eventType.id) &&
    isAmong(filter.eventIds, facts.event.id) &&
    isAmong(filter.competitionIds, facts.competition?.id) &&
    isAmong(filter.venues, facts.event.venue) &&
    isAmong(filter.marketCountries, facts.event.countryCode) &&
    isAmong(filter.marketBettingTypes, facts.bettingType) &&
    isAmong(filter.marketTypeCodes, facts.marketType) &&
    isAmong(filter.raceTypes, facts.raceType ?? 'NO_VALUE') &&
    isWithin(filter.marketStartTime, facts.startsAt) &&
    bspOnly === facts.bspMarket &&
    inPlayOnly === inplay &&
    turnInPlayEnabled === facts.turnInPlayEnabled &&
    (betDelayModels.length === 0 ||
      facts.betDelayModels.some((model) => betDelayModels.includes(model))) &&
    (withOrders.length === 0 ||
      [...mine.values()].some(
        (bet) =>
          withOrders.includes(bet.status) && bet.matched + bet.remaining + bet.terms.liability > 0,
      )) &&
    hasText(market, filter.textQuery ?? '')
  );
}

/** The markets that the listing operations know of: a closed one is no longer among them. */
export function marketsIn({ markets }: ExchangeState, filter: Filter): Market[] {
  return [...markets.values()].filter(
    (market) => market.status !== 'CLOSED' && passes(market, filter),
  );
}
