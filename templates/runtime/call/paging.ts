import type { Operation, Paging } from '../definition/service';
import { ConfigurationError, TransportError } from '../errors/errors';
import { isList, isObject, type JsonObject } from '../validation/primitives';

type FetchPage = (params: object) => Promise<unknown>;

/** The share of a page that the next one asks for again. */
const OVERLAP = 0.05;
const MAX_FRUITLESS_PAGES = 1000;

/** Each row by what identifies it, or nothing when a row has none of the key's fields. */
function byKey(
  rows: readonly unknown[],
  fields: readonly string[],
): Map<string, unknown> | undefined {
  const keyed = new Map<string, unknown>();
  for (const row of rows) {
    const values = fields.map((name) => (isObject(row) ? row[name] : undefined));
    if (values.every((value) => value === undefined)) return undefined;
    let key = JSON.stringify(values);
    // Twins within one page are two rows.
    while (keyed.has(key)) key += '+';
    keyed.set(key, row);
  }
  return keyed;
}

/**
 * Yields the new rows of each page. Rows that come and go shift the offsets, so pages overlap, and
 * one that holds no row already seen may have skipped some: the search then backs up until one does.
 */
async function* newRows(
  name: string,
  paging: Paging,
  params: JsonObject,
  fetchPage: FetchPage,
): AsyncGenerator<unknown[], void, undefined> {
  const { items, more, offset, size, key = [] } = paging;
  const first = Number(params[offset] ?? 0);
  // A page of one row has no room for an overlap.
  const request = size && Number(params[size]) === 1 ? { ...params, [size]: 2 } : params;
  const seen = new Set<string>();
  const unplaced = new Map<string, unknown>();
  let from: number | undefined;
  let overlap = 0;
  for (let fruitless = 0; fruitless < MAX_FRUITLESS_PAGES; fruitless++) {
    const page = (await fetchPage(
      from === undefined ? request : { ...request, [offset]: from },
    )) as JsonObject;
    const rows = isList(page[items]) ? page[items] : [];
    const keyed = byKey(rows, key);
    from ??= first;
    if (keyed && overlap > 0 && from > first && ![...keyed.keys()].some((id) => seen.has(id))) {
      for (const [id, row] of keyed) unplaced.set(id, row);
      overlap *= 4;
      from = Math.max(first, from - overlap);
      continue;
    }

    const unseen = keyed ? [...keyed].filter(([id]) => !seen.has(id)).map(([, row]) => row) : rows;
    for (const id of keyed?.keys() ?? []) seen.add(id);
    if (unseen.length > 0) fruitless = 0;
    yield unseen;
    // "More" can be followed by an empty page, and asking again would never end.
    if (page[more] !== true || rows.length === 0) {
      return yield [...unplaced].filter(([id]) => !seen.has(id)).map(([, row]) => row);
    }
    overlap = keyed ? Math.min(rows.length - 1, Math.ceil(rows.length * OVERLAP)) : 0;
    from += rows.length - overlap;
  }
  const message = `${name} gave ${MAX_FRUITLESS_PAGES} pages in a row with nothing new on them`;
  throw new TransportError(message, { kind: 'reply', sent: true });
}

/** Yields each row of a paged list once, also while the list changes. */
export async function* paginate<Item>(
  { name, paging }: Operation,
  params: object,
  fetchPage: FetchPage,
): AsyncGenerator<Item, void, undefined> {
  if (!paging) throw new ConfigurationError(`${name} has no pages`);
  const held: unknown[][] = [];
  for await (const rows of newRows(name, paging, params as JsonObject, fetchPage)) {
    // The loop's body may take rows off such a list, so it sees none until all are read.
    if (paging.readAhead && byKey(rows, paging.key ?? [])) held.push(rows);
    else yield* [...held.splice(0).flat(), ...rows] as Item[];
  }
  yield* held.flat() as Item[];
}
