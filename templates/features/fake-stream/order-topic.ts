import type { Matched } from 'betfair-aping/features/stream/internal';
import type { Draft, Encoded } from 'betfair-aping/runtime/entries/core';
import type {
  OrderMarketChange,
  OrderRunnerChange,
  OrderSubscriptionRequest,
  StrategyMatchChange,
} from 'betfair-aping/stream';
import { hasAny, paired, pricePoints, runnerChange } from './differences';
import type { OrdersSnapshot, RunnerOrdersSnapshot, StreamSource, Topic } from './source';

function matchesChange(
  before: Matched | undefined,
  after: Matched | undefined,
): Draft<StrategyMatchChange> {
  return {
    mb: pricePoints(before?.matchedBacks, after?.matchedBacks),
    ml: pricePoints(before?.matchedLays, after?.matchedLays),
  };
}

export function orderTopic(
  source: StreamSource,
  { orderFilter = {} }: Draft<Encoded<OrderSubscriptionRequest>>,
): Topic<OrdersSnapshot, Draft<OrderMarketChange>> {
  const { includeOverallPosition = true, customerStrategyRefs: strategies = [] } = orderFilter;
  const isWanted = (strategy: string = ''): boolean =>
    strategies.length === 0 || strategies.includes(strategy);

  const changeOf = (
    was: RunnerOrdersSnapshot | undefined,
    is: RunnerOrdersSnapshot,
    isFirst: boolean,
  ): Draft<OrderRunnerChange> => {
    if (was === is) return {};
    const uo = is
      .ordersSince(was?.revision ?? 0)
      // Like Betfair's, the first image leaves out the orders that have completed.
      .filter((order) => isWanted(order.rfs) && (!isFirst || order.status === 'E'));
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

  const change: Topic<OrdersSnapshot, Draft<OrderMarketChange>>['change'] = (
    before,
    after,
    isFirst,
  ) => {
    const pairs = paired(before?.runners ?? [], after.runners);
    if (!pairs || (before?.isClosed && !after.isClosed)) return change(undefined, after, isFirst);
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
  return { op: 'ocm', snapshots: () => source.orders(), change };
}
