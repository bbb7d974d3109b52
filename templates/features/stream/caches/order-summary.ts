import type { CurrentOrderSummary } from 'betfair-aping/sports';
import type { Order } from 'betfair-aping/stream';
import { compact, toPennies } from './lenient';

const SIDES = { B: 'BACK', L: 'LAY' } as const;
const STATUSES = { E: 'EXECUTABLE', EC: 'EXECUTION_COMPLETE' } as const;
const ORDER_TYPES = { L: 'LIMIT', LOC: 'LIMIT_ON_CLOSE', MOC: 'MARKET_ON_CLOSE' } as const;
const PERSISTENCE_TYPES = { L: 'LAPSE', P: 'PERSIST', MOC: 'MARKET_ON_CLOSE' } as const;

/** A code newer than this package is kept as sent. */
function spelt<Code extends string, Name>(names: Record<Code, Name>, code: Code): Name {
  return Object.hasOwn(names, code) ? names[code] : (code as unknown as Name);
}

function isoOf(time: number | undefined): string | undefined {
  return new Date(time ?? NaN).toJSON() ?? undefined;
}

/** An order as `listCurrentOrders` would give it. */
export function summaryOf(
  order: Order,
  where: Pick<CurrentOrderSummary, 'marketId' | 'selectionId' | 'handicap'>,
): CurrentOrderSummary {
  return compact<CurrentOrderSummary>({
    betId: String(order.id),
    ...where,
    priceSize: { price: order.p ?? 0, size: toPennies(order.s ?? 0) },
    bspLiability: order.bsp ?? 0,
    side: spelt(SIDES, order.side),
    status: spelt(STATUSES, order.status),
    persistenceType: spelt(PERSISTENCE_TYPES, order.pt ?? (order.ot === 'L' ? 'L' : 'MOC')),
    orderType: spelt(ORDER_TYPES, order.ot),
    placedDate: isoOf(order.pd),
    matchedDate: isoOf(order.md),
    averagePriceMatched: order.avp ?? 0,
    sizeMatched: toPennies(order.sm ?? 0),
    sizeRemaining: toPennies(order.sr ?? 0),
    sizeLapsed: toPennies(order.sl ?? 0),
    sizeCancelled: toPennies(order.sc ?? 0),
    sizeVoided: toPennies(order.sv ?? 0),
    regulatorAuthCode: order.rac || undefined,
    regulatorCode: order.rc || undefined,
    customerOrderRef: order.rfo || undefined,
    customerStrategyRef: order.rfs || undefined,
  });
}
