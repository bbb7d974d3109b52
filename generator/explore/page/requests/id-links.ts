import type { FieldShape } from '../../../../templates/runtime/definition/shapes';
import type { JsonObject } from '../../../../templates/runtime/validation/primitives';
import { blankFields, type Draft, type Entry } from './draft';

/** Ids by the name that requests know them by, such as `marketId`. */
export type Ids = Readonly<Record<string, string | number>>;

/** An id that was clicked, with those of the rows that it stood in. */
export interface Carried {
  kind: string;
  ids: Ids;
}

/** Where a click on each kind of id leads. */
export const NEXT_CALLS: Readonly<Record<string, string | undefined>> = {
  eventTypeId: 'listEvents',
  competitionId: 'listEvents',
  eventId: 'listMarketCatalogue',
  marketId: 'listMarketBook',
  selectionId: 'listRunnerBook',
  betId: 'listCurrentOrders',
};

const BEST_OFFERS = { priceProjection: { priceData: ['EX_BEST_OFFERS'] } };

/** First values that give something to look at. Only reads have any. */
const PRESETS = new Map<string, JsonObject>([
  [
    'listMarketCatalogue',
    { marketProjection: ['EVENT', 'MARKET_START_TIME'], sort: 'FIRST_TO_START', maxResults: 20 },
  ],
  ['listMarketBook', BEST_OFFERS],
  ['listRunnerBook', BEST_OFFERS],
]);

/** The kind of id in a field: `marketId` by its name, and `id` by the field that holds its object. */
export function idKindOf(key: string, parentKey: string): string | undefined {
  const kind = key === 'id' ? `${parentKey}Id` : key;
  return Object.hasOwn(NEXT_CALLS, kind) ? kind : undefined;
}

function filled(
  entry: Entry,
  fields: readonly FieldShape[],
  { kind, ids }: Carried,
  depth: number,
): JsonObject {
  const values: JsonObject = {};
  for (const { name, shape, mandatory } of fields) {
    const isList = typeof shape !== 'string' && ('list' in shape || 'set' in shape);
    const item =
      typeof shape === 'string'
        ? shape
        : 'list' in shape
          ? shape.list
          : 'set' in shape
            ? shape.set
            : shape;
    const named =
      typeof item !== 'string' && 'ref' in item ? entry.shapes.get(item.ref) : undefined;
    const idName = isList ? name.replace(/s$/, '') : name;
    // An optional list is a filter, which only the id that was clicked should narrow.
    const isWanted =
      Object.hasOwn(ids, idName) && (idName === kind || mandatory === true || !isList);
    let value: unknown = isWanted ? ids[idName] : undefined;
    if (
      named &&
      'fields' in named &&
      depth === 0 &&
      (mandatory ?? named.fields.some((field) => field.name === kind && !entry.operation.reads))
    ) {
      value = {
        ...blankFields(named.fields, entry.shapes),
        ...filled(entry, named.fields, { kind, ids }, depth + 1),
      };
    }
    if (value !== undefined) values[name] = isList ? [value] : value;
  }
  return values;
}

/** A new draft, with any carried ids in the fields that take them. */
export function draftFor(entry: Entry, carried?: Carried): Draft {
  const { name, parameters } = entry.operation;
  const all = {
    ...blankFields(parameters, entry.shapes),
    ...PRESETS.get(name),
    ...(carried && filled(entry, parameters, carried, 0)),
  };
  const params = parameters.flatMap((field) =>
    Object.hasOwn(all, field.name) ? [[field.name, all[field.name]] as const] : [],
  );
  return { params: Object.fromEntries(params), isUnscoped: false };
}

export interface ChosenPrice {
  marketId: string;
  selectionId: number;
  handicap: number;
  side: 'BACK' | 'LAY';
  price: number;
}

/** A bet at a price that was clicked, for a small stake that the user can change. */
export function betDraft({ marketId, selectionId, handicap, side, price }: ChosenPrice): Draft {
  const limitOrder = { size: 2, price, persistenceType: 'LAPSE' };
  const instruction = {
    orderType: 'LIMIT',
    selectionId,
    ...(handicap !== 0 && { handicap }),
    side,
    limitOrder,
  };
  return { params: { marketId, instructions: [instruction] }, isUnscoped: false };
}
