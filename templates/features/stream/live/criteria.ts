import type { RequestChecker } from 'betfair-aping/runtime/entries/client';
import {
  type Draft,
  type Encoded,
  type Operation,
  RequestValidationError,
} from 'betfair-aping/runtime/entries/core';
import type { MarketDataField } from 'betfair-aping/stream';
import { operations } from 'betfair-aping/stream/operations';
import type { Offers } from '../caches/views';
import { SERVICE } from '../wire/message-reader';
import type { MarketCriteria, OrderCriteria } from './types';

const FIELDS_OF_OFFERS: readonly (readonly [Offers, MarketDataField])[] = [
  ['all', 'EX_ALL_OFFERS'],
  ['display', 'EX_BEST_OFFERS_DISP'],
  ['best', 'EX_BEST_OFFERS'],
];

function refusal({ name }: Operation, path: string, message: string): RequestValidationError {
  return new RequestValidationError(name, [{ path, message }]);
}

/** Checked as strictly as a call, since the server ignores a misspelt filter and sends more. */
function checked(requests: RequestChecker, operation: Operation, criteria: unknown): object {
  const { params } = requests.prepare(SERVICE, operation, criteria, undefined);
  const token = ['initialClk', 'clk'].find((name) => name in params);
  if (token) throw refusal(operation, token, 'would resume into an empty cache, so leave it out');
  return { segmentationEnabled: true, ...params };
}

export function orderCriteria(
  requests: RequestChecker,
  given: OrderCriteria,
): Draft<Encoded<OrderCriteria>> {
  return checked(requests, operations.orderSubscription, given);
}

/** The fields are always spelt out, and always hold the definition, which says when to evict. */
export function marketCriteria(
  requests: RequestChecker,
  given: MarketCriteria,
  wanted: Offers | undefined,
): { criteria: object; offers: Offers | undefined } {
  const operation = operations.marketSubscription;
  const criteria: Draft<Encoded<MarketCriteria>> = checked(requests, operation, given);
  const { fields: asked, ladderLevels } = criteria.marketDataFilter ?? {};
  const usual = wanted ?? (ladderLevels === undefined ? 'all' : 'best');
  const fields = new Set<MarketDataField>(
    asked ?? [
      ...FIELDS_OF_OFFERS.flatMap(([offers, field]) => (offers === usual ? field : [])),
      'EX_TRADED',
      'EX_TRADED_VOL',
      'EX_LTP',
    ],
  ).add('EX_MARKET_DEF');
  const [offers] =
    FIELDS_OF_OFFERS.find(([kind, field]) => fields.has(field) && kind === (wanted ?? kind)) ?? [];
  if (wanted && !offers) {
    throw refusal(
      operation,
      'options.offers',
      'must be all, display or best, with its field asked for',
    );
  }
  const marketDataFilter = { ...criteria.marketDataFilter, fields: [...fields] };
  return { criteria: { ...criteria, marketDataFilter }, offers };
}
