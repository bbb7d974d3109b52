import type { Scheduler, Timer } from 'betfair-aping/runtime/entries/core';
import type { KnownOrder } from './strategy-orders';
import type { OrderFeed, SyncReport } from './trading-client';

const CHECK_MS = 250;

/** A report that the stream has shown once its cache is as far on as these orders. */
export function reportOf(marketId: string, orders: readonly KnownOrder[]): SyncReport {
  const instructionReports: object[] = [];
  for (const { betId, placedDate, sizeMatched, sizeRemaining, sizeCancelled } of orders) {
    const orderStatus = sizeRemaining ? 'EXECUTABLE' : 'EXECUTION_COMPLETE';
    instructionReports.push({ status: 'SUCCESS', betId, placedDate, sizeMatched, orderStatus });
    if (sizeRemaining && sizeCancelled) {
      instructionReports.push({ status: 'SUCCESS', instruction: { betId }, sizeCancelled });
    }
  }
  return { status: 'SUCCESS', marketId, instructionReports } as SyncReport;
}

/** Waits for the stream to show these reports. It gives false if the stream is down, or too slow. */
export async function showsAll(
  feed: OrderFeed,
  reports: readonly SyncReport[],
  clock: Scheduler,
): Promise<boolean> {
  if (feed.state !== 'current') return false;
  const stop = new AbortController();
  let timer: Timer | undefined;
  const wentDown = new Promise<false>((resolve) => {
    const check = (): void => {
      if (feed.state === 'current') timer = clock.after(CHECK_MS, check);
      else resolve(false);
    };
    check();
  });
  const seen = Promise.all(reports.map((report) => feed.seen(report, { signal: stop.signal })));
  // The writes are done whatever the stream does, so its failure must not hide their reports.
  const isShown = await Promise.race([
    seen.then(
      () => true,
      () => false,
    ),
    wentDown,
  ]);
  timer?.cancel();
  if (!isShown) stop.abort();
  return isShown;
}
