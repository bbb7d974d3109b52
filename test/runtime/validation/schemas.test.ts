import { parse } from 'betfair-aping-gen';
import * as account from 'betfair-aping/account';
import * as accountGuards from 'betfair-aping/account/guards';
import * as heartbeat from 'betfair-aping/heartbeat';
import * as heartbeatGuards from 'betfair-aping/heartbeat/guards';
import * as scores from 'betfair-aping/scores';
import * as scoresGuards from 'betfair-aping/scores/guards';
import * as sports from 'betfair-aping/sports';
import * as sportsGuards from 'betfair-aping/sports/guards';
import * as stream from 'betfair-aping/stream';
import * as streamGuards from 'betfair-aping/stream/guards';
import fc from 'fast-check';
import { TypeIndex } from '../../../generator/model/type-index';
import { capitalise } from '../../../generator/support/text';
import { ModelValues, mutate } from '../../support/arbitrary-values';
import { IDL } from '../../support/files';

const MODULES = {
  sports: { ...sports, ...sportsGuards },
  account: { ...account, ...accountGuards },
  stream: { ...stream, ...streamGuards },
  scores: { ...scores, ...scoresGuards },
  heartbeat: { ...heartbeat, ...heartbeatGuards },
};

describe.each(parse({ idl: [IDL] }).model.interfaces)('$name', (api) => {
  const exported = MODULES[api.service.name];
  const index = new TypeIndex(api);
  const requestTypes = api.operations.map((operation) => ({
    ...operation,
    name: `${capitalise(operation.name)}Request`,
    fields: operation.parameters,
  }));
  const withRequests = { ...api, dataTypes: [...api.dataTypes, ...requestTypes] };

  /** Valid values pass `check`, and one mutation fails it at the mutated path. */
  function holds(name, direction, check) {
    const type = { kind: 'named', name } as const;
    const values = new ModelValues(withRequests, direction);
    fc.assert(
      fc.property(values.of(type), fc.nat(), (value, pick) => {
        const mutations = values.mutations(value, type);
        const mutation = mutations[pick % mutations.length]!;
        check(value, mutate(value, mutation), mutation.path);
      }),
      { numRuns: 40 },
    );
  }

  const bySchema = (schema) => (value, mutated, path) => {
    expect(schema['~standard'].validate(value)).toEqual({ value });
    expect(schema['~standard'].validate(mutated)).toEqual({
      issues: [{ path, message: expect.any(String) }],
    });
  };

  test.each(api.dataTypes)('$name: values pass, and one mutation fails at its path', ({ name }) => {
    const input = exported[`${name}InputSchema`];
    const direction = !input && index.travels(name, 'request') ? 'request' : 'reply';
    holds(name, direction, bySchema(exported[`${name}Schema`]));
    if (input) holds(name, 'request', bySchema(input));
    if (!index.travels(name, 'reply')) return;

    // The quick guard has to agree, or a bad reply would never reach the code that reports it.
    holds(name, 'reply', (value, mutated) => {
      expect(exported[`is${name}`](value)).toBe(true);
      expect(exported[`is${name}`](mutated)).toBe(false);
    });
  });

  test.each(requestTypes)('$name: values pass, and one mutation fails at its path', ({ name }) => {
    const { validate } = exported[`${name}Schema`];
    holds(name, 'request', (value, mutated, path) => {
      expect(validate(value)).toEqual({ value });
      // A rule that spans parameters, such as the guard on cancelOrders, may add an issue.
      expect(validate(mutated).issues).toContainEqual({ path, message: expect.any(String) });
    });
  });
});

test('a schema names its version and vendor', () => {
  expect(sports.MarketBookSchema['~standard']).toMatchObject({
    version: 1,
    vendor: 'betfair-aping',
  });
});

test('a stored request comes out as it would be sent, under the same guards', () => {
  expect(
    sports.ListEventsRequestSchema.validate({ filter: { eventTypeIds: new Set([7]) } }),
  ).toEqual({
    value: { filter: { eventTypeIds: ['7'] } },
  });
  expect(sports.CancelOrdersRequestSchema.validate({}).issues).toMatchObject([
    { path: ['marketId'] },
  ]);
});

test('a stored reply keeps its unknown fields', () => {
  const value = { marketId: '1.1', isMarketDataDelayed: true, novelty: 1 };
  expect(sports.MarketBookSchema.validate(value)).toEqual({ value });
});

test('no value makes a schema throw', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
  });
  fc.assert(
    fc.property(anything, (value) => {
      expect(
        sports.PlaceOrdersRequestSchema.validate({ instructions: value, async: value }).issues,
      ).toBeDefined();
      expect(
        sports.MarketBookSchema.validate({ runners: value, status: value }).issues,
      ).toBeDefined();
    }),
  );
});
