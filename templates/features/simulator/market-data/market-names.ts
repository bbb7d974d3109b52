import type { RunnerSpec } from '../options';
import type { MarketFacts } from '../state/market-facts';

/** What a live bot would know of a market from its catalogue, and a recording of the stream lacks. */
export interface MarketNames {
  marketName?: string | undefined;
  eventName?: string | undefined;
  eventTypeName?: string | undefined;
  competition?: MarketFacts['competition'] | undefined;
  /** By selection id. */
  runners: ReadonlyMap<number, Pick<RunnerSpec, 'runnerName' | 'metadata'>>;
}

export function withNames(facts: MarketFacts, names: MarketNames | undefined): MarketFacts {
  if (!names) return facts;
  const {
    marketName = facts.marketName,
    eventName = facts.event.name,
    eventTypeName = facts.eventType.name,
    competition,
  } = names;
  return {
    ...facts,
    marketName,
    event: { ...facts.event, name: eventName },
    eventType: { ...facts.eventType, name: eventTypeName },
    ...(competition && { competition }),
  };
}
