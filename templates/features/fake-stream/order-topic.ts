import { isDeepStrictEqual } from 'node:util';
import type { Encoded } from 'betfair-aping/runtime/definition/service';
import type { Matched, OrderSubscriptionRequest, RunnerPosition } from 'betfair-aping/stream';
import type { Board, OrdersPicture, Topic } from './board';
import { hasAny, paired, pricePoints, runnerChange } from './differences';

function matchesChange(before: Matched | undefined, after: Matched | undefined): object {
  return {
    mb: pricePoints(before?.matchedBacks, after?.matchedBacks),
    ml: pricePoints(before?.matchedLays, after?.matchedLays),
  };
}

export function orderTopic(
  board: Board,
  { orderFilter = {} }: Encoded<OrderSubscriptionRequest>,
): Topic<OrdersPicture> {
  const { includeOverallPosition = true, customerStrategyRefs: strategies = [] } = orderFilter;
  const isWanted = (strategy: string = ''): boolean =>
    strategies.length === 0 || strategies.includes(strategy);

  const changeOf = (
    was: RunnerPosition | undefined,
    is: RunnerPosition,
    isFirst: boolean,
  ): object => {
    const known = new Map(was?.orders.map((order) => [order.id, order]));
    const uo = is.orders.filter(
      (order) =>
        isWanted(order.rfs) &&
        // Like Betfair's, the first image leaves out the orders that have completed.
        (isFirst ? order.status === 'E' : !isDeepStrictEqual(known.get(order.id), order)),
    );
    const names = new Set([...(was?.byStrategy.keys() ?? []), ...is.byStrategy.keys()]);
    const smc = (orderFilter.partitionMatchedByStrategyRef ? [...names] : [])
      .filter(isWanted)
      .map(
        (name) =>
          [name, matchesChange(was?.byStrategy.get(name), is.byStrategy.get(name))] as const,
      )
      .filter(([, change]) => hasAny(change));
    return {
      uo: uo.length > 0 ? uo : undefined,
      ...(includeOverallPosition && matchesChange(was, is)),
      smc: smc.length > 0 ? Object.fromEntries(smc) : undefined,
    };
  };

  const change: Topic<OrdersPicture>['change'] = (before, after, isFirst) => {
    const pairs = paired(before?.runners ?? [], after.runners);
    if (!pairs) return change(undefined, after, isFirst);
    const orc = pairs.flatMap(([was, is]) => runnerChange(is, changeOf(was, is, isFirst)));
    const closes = after.isClosed && !before?.isClosed;
    if (orc.length === 0 && !closes) return undefined;
    return {
      id: after.marketId,
      fullImage: before ? undefined : true,
      orc,
      closed: closes || undefined,
    };
  };
  return { op: 'ocm', pictures: () => board.orders(), change };
}
