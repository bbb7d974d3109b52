export function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}

export function sumOf<Item>(items: Iterable<Item>, amount: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += amount(item);
  return sum;
}

export function groupsOf<Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => unknown,
): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** An absent or empty filter lets everything through. */
export function isAmong<Value>(
  filter: readonly Value[] | undefined,
  value: Value | undefined,
): boolean {
  return !filter?.length || (value !== undefined && filter.includes(value));
}

/** How many orders or markets are remembered, so that a bot can run for months. */
const MAX_REMEMBERED = 100_000;

/** Removes the entries that were added first, until no more than `maxSize` are left. */
export function dropOldest<Key>(
  collection: Map<Key, unknown> | Set<Key>,
  maxSize: number = MAX_REMEMBERED,
): void {
  if (collection.size <= maxSize) return;
  for (const key of collection.keys()) {
    if (collection.size <= maxSize) return;
    collection.delete(key);
  }
}
