import { operations as account } from 'betfair-aping/account/operations';
import { operations as heartbeat } from 'betfair-aping/heartbeat/operations';
import { checkRange } from 'betfair-aping/runtime/entries/core';
import {
  type FakeAccount,
  handlersFor,
  type HandlerTable,
} from 'betfair-aping/runtime/entries/testing';
import { operations as sports } from 'betfair-aping/sports/operations';
import { DeadMansSwitch } from './betting/dead-mans-switch';
import { OrderGateway } from './betting/order-gateway';
import type { SimulatorOptions } from './options';
import { accountRefusal, funds, statement, type StatementQuery } from './queries/account';
import { marketBooks, profitAndLoss, runnerBook } from './queries/books';
import { clearedOrders } from './queries/cleared-orders';
import { currentOrders } from './queries/current-orders';
import { catalogue, countBy, timeRanges } from './queries/listings';
import type { ExchangeState } from './state/exchange-state';

// A handler whose operation may be dropped from the XML states its own parameters, so that the
// simulator then loses only that operation.

/** Made-up rates, of about the right size. */
const CURRENCY_RATES = {
  AUD: 2,
  CAD: 1.8,
  DKK: 8.7,
  EUR: 1.17,
  GBP: 1,
  HKD: 10,
  NOK: 14,
  NZD: 2.2,
  SEK: 13,
  SGD: 1.7,
  USD: 1.3,
};

function sportsHandlers(state: ExchangeState, options: SimulatorOptions): HandlerTable {
  const gateway = new OrderGateway(
    state,
    checkRange('instructionsPerSecond', options.instructionsPerSecond ?? Infinity, 1, Infinity),
  );
  const withState =
    <Request, Result>(answer: (state: ExchangeState, request: Request) => Result) =>
    (request: Request): Result =>
      answer(state, request);
  return handlersFor(sports, {
    listEventTypes: countBy(state, ({ eventType }) => [eventType.id, { eventType }]),
    listCompetitions: countBy(state, ({ competition }) => [
      competition?.id,
      { competition, competitionRegion: 'International' },
    ]),
    listEvents: countBy(state, ({ event }) => [event.id, { event }]),
    listMarketTypes: countBy(state, ({ marketType }) => [marketType, { marketType }]),
    listCountries: countBy(state, ({ event: { countryCode } }) => [countryCode, { countryCode }]),
    listVenues: countBy(state, ({ event: { venue } }) => [venue, { venue }]),
    listTimeRanges: withState(timeRanges),
    listMarketCatalogue: withState(catalogue),
    listMarketBook: withState(marketBooks),
    listRunnerBook: withState(runnerBook),
    listCurrentOrders: withState(currentOrders),
    listClearedOrders: withState(clearedOrders),
    listMarketProfitAndLoss: withState(profitAndLoss),
    placeOrders: gateway.place.bind(gateway),
    cancelOrders: gateway.cancel.bind(gateway),
    replaceOrders: gateway.replace.bind(gateway),
    updateOrders: gateway.update.bind(gateway),
  });
}

function accountHandlers(
  state: ExchangeState,
  options: SimulatorOptions,
  identity: () => FakeAccount,
): HandlerTable {
  const rates = Object.entries(options.currencyRates ?? CURRENCY_RATES).map(
    ([currencyCode, rate]) => ({
      currencyCode,
      rate: checkRange(`currencyRates.${currencyCode}`, rate, Number.MIN_VALUE, Number.MAX_VALUE),
    }),
  );
  return handlersFor(account, {
    getAccountFunds: ({ wallet }: { wallet?: string | undefined }) => funds(state, wallet),
    getAccountStatement: (request: StatementQuery) => statement(state, request),
    listCurrencyRates: ({ fromCurrency = 'GBP' }: { fromCurrency?: string | undefined }) => {
      if (fromCurrency !== 'GBP') throw accountRefusal('rates from any currency but GBP');
      return rates;
    },
    getAccountDetails: () => ({
      currencyCode: state.currency,
      firstName: 'Simulated',
      lastName: 'Account',
      localeCode: 'en',
      timezone: 'GMT',
      discountRate: 0,
      pointsBalance: 0,
    }),
    getDeveloperAppKeys: () => {
      const { credentials, appKey: applicationKey } = identity();
      const version = {
        owner: credentials.username,
        versionId: 1,
        version: '1.0',
        applicationKey,
        delayData: false,
        subscriptionRequired: false,
        ownerManaged: false,
        active: true,
      };
      return [{ appName: 'Simulator', appId: 1, appVersions: [version] }];
    },
  });
}

/** The operations that the exchange answers. */
export function exchangeHandlers(
  state: ExchangeState,
  options: SimulatorOptions,
  identity: () => FakeAccount,
): HandlerTable {
  const deadMansSwitch = new DeadMansSwitch(state);
  return [
    ...sportsHandlers(state, options),
    ...accountHandlers(state, options, identity),
    ...handlersFor(heartbeat, {
      heartbeat: ({
        preferredTimeoutSeconds = 0,
      }: {
        preferredTimeoutSeconds?: number | undefined;
      }) => deadMansSwitch.beat(preferredTimeoutSeconds),
    }),
  ];
}
