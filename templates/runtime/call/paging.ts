import { ConfigurationError } from '../errors';
import type { Operation } from '../service';
import { isList, type JsonObject } from '../validation/primitives';

/** Yields the items of one page after another, fetching each only when it is needed. */
export async function* paginate<Item>(
  { name, paging }: Operation,
  params: object,
  fetchPage: (params: object) => Promise<unknown>,
): AsyncGenerator<Item, void, undefined> {
  if (!paging) throw new ConfigurationError(`${name} has no pages`);
  let request = params as JsonObject;
  for (;;) {
    const page = (await fetchPage(request)) as JsonObject;
    const items = page[paging.items];
    // "More" can be followed by an empty page, and asking again would never end.
    if (!isList(items) || items.length === 0) return;
    yield* items as Item[];
    if (page[paging.more] !== true) return;
    request = { ...request, [paging.offset]: Number(request[paging.offset] ?? 0) + items.length };
  }
}
