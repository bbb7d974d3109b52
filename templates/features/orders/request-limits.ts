import {
  chunksOf,
  groupsOf,
  type Operation,
  type Region,
} from 'betfair-aping/runtime/entries/core';
import { operations } from 'betfair-aping/sports/operations';
import type { WantedOrder } from './wanted-orders';

function maxInstructions({ parameters }: Operation, region: Region | undefined): number {
  const { limits } = parameters.find(({ name }) => name === 'instructions') ?? {};
  return limits?.maxItemsByRegion?.[region ?? ''] ?? limits?.maxItems ?? Number.MAX_SAFE_INTEGER;
}

/** Splits cancels into as few requests as Betfair allows. */
export function splitCancels<Cancel>(
  cancels: readonly Cancel[],
  region: Region | undefined,
): Cancel[][] {
  return chunksOf(cancels, maxInstructions(operations.cancelOrders, region));
}

/** The same for placements. Italy takes no back and lay in one request. */
export function splitPlacements(
  orders: readonly WantedOrder[],
  region: Region | undefined,
): WantedOrder[][] {
  const groups = groupsOf(orders, ({ side }) => region === 'italy' && side);
  return groups.flatMap((group) =>
    chunksOf(group, maxInstructions(operations.placeOrders, region)),
  );
}
