import {
  groupsOf,
  isoOf,
  type MenuEvent,
  type MenuEventType,
  type MenuMarket,
  type MenuRace,
} from 'betfair-aping/runtime/entries/core';
import type { ExchangeState } from '../state/exchange-state';
import type { MarketFacts } from '../state/market-facts';
import { marketsIn } from './market-filter';

type Group = [MarketFacts, ...MarketFacts[]];

function marketNode({
  marketId,
  marketName,
  marketType,
  startsAt,
  numberOfWinners,
}: MarketFacts): MenuMarket {
  return {
    type: 'MARKET',
    id: marketId,
    name: marketName,
    exchangeId: '1',
    marketType,
    marketStartTime: isoOf(startsAt),
    numberOfWinners,
  };
}

function raceNode(markets: Group): MenuRace {
  const [{ event, startsAt, marketName }] = markets;
  const { venue = '', countryCode = '' } = event;
  const startTime = isoOf(startsAt);
  const id = `${event.id}.${startTime.slice(11, 16).replace(':', '')}`;
  return {
    type: 'RACE',
    id,
    name: marketName,
    venue,
    startTime,
    countryCode,
    children: markets.map(marketNode),
  };
}

function eventNodes(markets: readonly MarketFacts[]): MenuEvent[] {
  return groupsOf(markets, ({ event }) => event.id).map((group) => {
    const { id, name, countryCode = '' } = group[0].event;
    return { type: 'EVENT', id, name, countryCode, children: group.map(marketNode) };
  });
}

/** A market with a venue is a race; any other lies under its event, and its competition if it has one. */
function sportNode(markets: Group): MenuEventType {
  const isRace = ({ event }: MarketFacts): boolean => event.venue !== undefined;
  const races = groupsOf(
    markets.filter(isRace),
    ({ event, startsAt }) => `${event.id} ${startsAt}`,
  );
  const others = groupsOf(
    markets.filter((facts) => !isRace(facts)),
    ({ competition }) => competition?.id,
  ).flatMap<MenuEventType['children'][number]>((group) => {
    const [{ competition }] = group;
    return competition
      ? { type: 'GROUP', ...competition, children: eventNodes(group) }
      : eventNodes(group);
  });
  return {
    type: 'EVENT_TYPE',
    ...markets[0].eventType,
    children: [...others, ...races.map(raceNode)],
  };
}

export function menuOf(state: ExchangeState): MenuEventType[] {
  const all = marketsIn(state, {}).map(({ facts }) => facts);
  return groupsOf(all, ({ eventType }) => eventType.id).map(sportNode);
}
