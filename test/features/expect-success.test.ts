import { expectSuccess, OrderRejectedError } from 'betfair-aping';
import { thrownBy } from '../support/async';
import { corpusTest, recordings } from '../support/corpus';

const ok = { status: 'SUCCESS' };
const failed = (errorCode, more = {}) => ({ status: 'FAILURE', errorCode, ...more });
const reportOf = (status, ...instructionReports): any => ({ status, instructionReports });

test('returns a success, with a list even where the server gives none', () => {
  const report = reportOf('SUCCESS', ok);
  expect(expectSuccess(report)).toBe(report);
  expect(expectSuccess({ status: 'SUCCESS' }).instructionReports).toEqual([]);
});

test.each([
  [reportOf('PROCESSED_WITH_ERRORS', failed('INVALID_ODDS'), ok), ['none', 'done'], [1], false],
  [reportOf('SUCCESS', failed('ERROR_IN_ORDER')), ['none'], [], false],
  [
    reportOf('FAILURE', failed('INVALID_ODDS', { cancelInstructionReport: ok })),
    ['cancelled-only'],
    [0],
    false,
  ],
  [reportOf('TIMEOUT', { status: 'TIMEOUT' }), ['unknown'], [], true],
  [{ status: 'TIMEOUT' }, [], [], true],
])('says what took effect in %j', (report, effects, tookEffect, isOutcomeUnknown) => {
  const error = thrownBy(() => expectSuccess(report));
  expect(error).toBeInstanceOf(OrderRejectedError);
  expect(error).toMatchObject({ report, effects, tookEffect, isOutcomeUnknown });
});

corpusTest('every recorded bet that passes has the id that its type promises', () => {
  const placed = recordings('responses').filter(
    ({ operation, body }) => operation === 'placeOrders' && body.result.status === 'SUCCESS',
  );
  const ids = placed.flatMap(({ body }) =>
    expectSuccess<any>(body.result).instructionReports.map(({ betId }: any) => typeof betId),
  );
  expect(ids).toEqual(['string', 'string', 'string']);
});
