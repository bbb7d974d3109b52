// Rebuilds other people's orders from a recording whose updates are close together.

/** Sizes are rounded to a penny, and a traded size is halved after that. */
const TOLERANCE = 0.015;
const MIN_SIZE = 1;
const SIDES = { atb: 'LAY', atl: 'BACK' };

const isNear = (left, right) => Math.abs(left - right) <= TOLERANCE;
const toPennies = (amount) => Math.round(amount * 100) / 100;

/** The orders at one price on one side of a runner, oldest first. */
class Queue {
  size = 0;
  /** Absent from a change that cannot be explained, until the price is empty again. */
  #orders = [];
  #lastKeptEnd = -1;

  constructor(place, kept) {
    this.place = place;
    this.kept = kept;
  }

  giveUp() {
    this.#orders = this.size > 0 ? undefined : [];
  }

  /** `at` has the line and its time. */
  change(size, traded, at) {
    const wasEmpty = this.size === 0;
    this.size = size;
    // A trade at an empty price was with the other side.
    if (!this.#orders || !this.#trade(wasEmpty ? 0 : traded, at) || !this.#joinOrCancel(at)) {
      this.giveUp();
    }
  }

  #trade(traded, at) {
    let left = traded;
    while (left > TOLERANCE && this.#orders.length > 0) {
      const [first] = this.#orders;
      const taken = Math.min(left, first.remaining);
      left -= taken;
      first.remaining -= taken;
      first.matched += taken;
      first.sizes.set(at.line, first.remaining);
      if (first.remaining <= TOLERANCE) this.#end(first, at);
    }
    return left <= TOLERANCE;
  }

  #joinOrCancel(at) {
    const orders = this.#orders;
    const rise = toPennies(this.size - orders.reduce((sum, { remaining }) => sum + remaining, 0));
    if (isNear(rise, 0)) return true;
    if (rise > 0) {
      const sizes = new Map([[at.line, rise]]);
      const isBehind = orders.length > 0;
      orders.push({
        ...this.place,
        size: rise,
        remaining: rise,
        matched: 0,
        start: at,
        isBehind,
        sizes,
      });
      return true;
    }
    const candidates = orders.filter(({ remaining }) => isNear(remaining, -rise));
    if (candidates.length === 1) this.#end(candidates[0], at);
    return candidates.length === 1;
  }

  #end(order, at) {
    this.#orders.splice(this.#orders.indexOf(order), 1);
    order.sizes.set(at.line, 0);
    const overlaps = order.start.line <= this.#lastKeptEnd;
    if (!order.isBehind || order.size < MIN_SIZE || overlaps || at.time === order.start.time)
      return;
    this.#lastKeptEnd = at.line;
    this.kept.push({ ...order, end: at });
  }
}

/** The last size that one market's change gives each price of a ladder, by `id price`. */
function sizesIn({ rc = [] }, ladder) {
  return new Map(
    rc.flatMap((runner) =>
      (runner[ladder] ?? []).map(([price, size]) => [`${runner.id} ${price}`, size]),
    ),
  );
}

/** The orders before the off that joined behind other money and can be followed to their end. */
export function realOrdersIn(messages) {
  const kept = [];
  const queues = new Map();
  const volumes = new Map();
  let status;
  for (const [
    line,
    {
      pt: time,
      mc: [change],
    },
  ] of messages.entries()) {
    if (change.marketDefinition?.inPlay || change.marketDefinition?.bspReconciled) break;
    status = change.marketDefinition?.status ?? status;
    if (change.img) {
      for (const queue of queues.values()) queue.size = 0;
      for (const queue of queues.values()) queue.giveUp();
      volumes.clear();
    }
    const traded = new Map();
    for (const [key, volume] of sizesIn(change, 'trd')) {
      // Both sides of a match are counted.
      traded.set(key, Math.max(0, volume - (volumes.get(key) ?? 0)) / 2);
      volumes.set(key, volume);
    }
    for (const ladder of Object.keys(SIDES)) {
      const sizes = sizesIn(change, ladder);
      for (const key of new Set([...sizes.keys(), ...traded.keys()])) {
        const [selectionId, price] = key.split(' ').map(Number);
        const place = { selectionId, price, ladder, side: SIDES[ladder] };
        const queue = queues.get(`${key} ${ladder}`) ?? new Queue(place, kept);
        queues.set(`${key} ${ladder}`, queue);
        queue.change(sizes.get(key) ?? queue.size, traded.get(key) ?? 0, { line, time });
      }
    }
    if (status !== 'OPEN' || change.img) for (const queue of queues.values()) queue.giveUp();
  }
  return kept.sort((left, right) => left.start.line - right.start.line);
}

/** The recording as it would have been had these orders not been on offer. Their trades stay. */
export function without(orders, messages) {
  const copies = structuredClone(messages);
  for (const { selectionId, price, ladder, start, end, sizes } of orders) {
    let remaining = 0;
    for (let line = start.line; line <= end.line; line++) {
      remaining = sizes.get(line) ?? remaining;
      const runners = (copies[line].mc[0].rc ?? []).filter(({ id }) => id === selectionId);
      for (const point of runners.flatMap((runner) => runner[ladder] ?? [])) {
        if (point[0] === price) point[1] = Math.max(0, toPennies(point[1] - remaining));
      }
    }
  }
  return copies;
}
