import {
  awaitsStartingPrice,
  compact,
  convertEnum,
  roundMoney,
} from 'betfair-aping/runtime/entries/core';
import type { OrderStatus, OrderType, PersistenceType, Side } from 'betfair-aping/sports';
import type { Order } from 'betfair-aping/stream';
import type { StreamedOrder } from './views';

const SIDES = { B: 'BACK', L: 'LAY' } as const;
const STATUSES = { E: 'EXECUTABLE', EC: 'EXECUTION_COMPLETE' } as const;
const ORDER_TYPES = { L: 'LIMIT', LOC: 'LIMIT_ON_CLOSE', MOC: 'MARKET_ON_CLOSE' } as const;
const PERSISTENCE_TYPES = { L: 'LAPSE', P: 'PERSIST', MOC: 'MARKET_ON_CLOSE' } as const;

/** The stream's code for each of the API's persistence types. */
export const PERSISTENCE_CODES: Readonly<Partial<Record<string, Order['pt']>>> = {
  LAPSE: 'L',
  PERSIST: 'P',
  MARKET_ON_CLOSE: 'MOC',
};

/** A code newer than this package is kept as sent. */
function spelt<Name extends string>(names: Readonly<Record<string, Name>>, code: string): Name {
  return Object.hasOwn(names, code) ? (names[code] as Name) : convertEnum<Name>(code);
}

function dateOf(time: number | undefined): string | undefined {
  return new Date(time ?? NaN).toJSON() ?? undefined;
}

/** An order as `listCurrentOrders` would give it. */
export function summaryOf(
  order: Order,
  where: Pick<StreamedOrder, 'marketId' | 'selectionId' | 'handicap'>,
): StreamedOrder {
  return compact<StreamedOrder>({
    betId: String(order.id),
    ...where,
    priceSize: { price: order.p ?? 0, size: roundMoney(order.s ?? 0) },
    bspLiability: order.bsp ?? 0,
    awaitsStartingPrice: (order.status === 'EC' && awaitsStartingPrice(order)) || undefined,
    side: spelt<Side>(SIDES, order.side),
    status: spelt<OrderStatus>(STATUSES, order.status),
    persistenceType: spelt<PersistenceType>(
      PERSISTENCE_TYPES,
      order.pt ?? (order.ot === 'L' ? 'L' : 'MOC'),
    ),
    orderType: spelt<OrderType>(ORDER_TYPES, order.ot),
    placedDate: dateOf(order.pd),
    matchedDate: dateOf(order.md),
    averagePriceMatched: order.avp ?? 0,
    sizeMatched: roundMoney(order.sm ?? 0),
    sizeRemaining: roundMoney(order.sr ?? 0),
    sizeLapsed: roundMoney(order.sl ?? 0),
    sizeCancelled: roundMoney(order.sc ?? 0),
    sizeVoided: roundMoney(order.sv ?? 0),
    regulatorAuthCode: order.rac || undefined,
    regulatorCode: order.rc || undefined,
    customerOrderRef: order.rfo || undefined,
    customerStrategyRef: order.rfs || undefined,
  });
}
