import { StreamServer } from 'betfair-aping/features/fake-stream/internal';
import type { Scheduler } from 'betfair-aping/runtime/entries/core';
import { ApiServer, type Servers } from 'betfair-aping/runtime/entries/testing';
import { type Services, services } from 'betfair-aping/services';
import { exchangeHandlers } from './handlers';
import type { SimulatorOptions } from './options';
import { menuOf } from './queries/menu';
import { notModelledText } from './refusals';
import { ExchangeState } from './state/exchange-state';
import { ExchangeSource } from './streaming/exchange-source';

/** The exchange with its two servers. None of it does any input or output. */
export interface Exchange extends Servers {
  state: ExchangeState;
  api: ApiServer<Services>;
  source: ExchangeSource;
  stream: StreamServer;
}

export function createExchange(options: SimulatorOptions, clock: Scheduler): Exchange {
  const state = new ExchangeState(options, clock);
  const api: ApiServer<Services> = new ApiServer(services, options, {
    handlers: exchangeHandlers(state, options, () => api.account),
    menu: () => menuOf(state),
    refuseUnhandled: (operation) =>
      `${notModelledText(operation)}; a test can answer it with handle()`,
    limitsReadsInFlight: true,
  });
  const source = new ExchangeSource(state);
  const stream = new StreamServer(source, api);
  state.watchers.push((_market, part) => {
    stream.publishSoon('mcm');
    if (part === 'own-orders') stream.publishSoon('ocm');
  });
  return { state, api, source, stream, respond: api.respond, accept: stream.accept };
}
