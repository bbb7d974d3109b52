import { isList, isObject } from 'betfair-aping/runtime/entries/core';

// The caches take messages that depart from their types, since refusing one would lose the rest.

const NONE: readonly never[] = [];

function hasId(entry: unknown): boolean {
  return isObject(entry) && (typeof entry.id === 'number' || typeof entry.id === 'string');
}

/** The entries of a list that can be placed, which is those with an id. */
export function entriesOf<Entry extends { id: unknown }>(
  list: readonly Entry[] | undefined,
): readonly Entry[] {
  if (!isList(list)) return NONE;
  return list.every(hasId) ? list : list.filter(hasId);
}

/** A number, even from `"NaN"` or another string. `null` is absent. */
export function numberOf(value: unknown): number | undefined {
  return typeof value === 'number' ? value : typeof value === 'string' ? Number(value) : undefined;
}
