import { ORDER } from '../../support/clients';
import { cli } from '../../support/command';
import { corpusPath, corpusTest } from '../../support/corpus';
import { IDL } from '../../support/files';
import { loadGenerated } from '../../support/packages';
import { always } from '../../support/plain-server';

test('the bundled XML gives a package that places a bet over a real socket', async () => {
  const { connect } = await loadGenerated({ idl: [IDL] });
  const report = { status: 'SUCCESS', marketId: ORDER.marketId };
  const { client, requests } = await connect(always(report));
  expect(await client.sports.placeOrders(ORDER)).toEqual(report);
  expect(requests).toMatchObject([
    {
      url: '/exchange/betting/json-rpc/v1',
      json: { method: 'SportsAPING/v1.0/placeOrders', params: ORDER },
    },
  ]);
});

corpusTest.each([
  ['health', 'isHealthy', {}, { health: 'OK' }],
  ['baseline', 'testSimpleGet', { message: 'in' }, { message: 'out' }],
])("Cougar's %s service compiles and makes a call", async (service, method, params, result) => {
  const { connect } = await loadGenerated({ idl: [corpusPath('cougar', service)] });
  const { client, requests } = await connect(always(result));
  expect(await client[service][method](params)).toEqual(result);
  expect(requests[0]?.json).toMatchObject({ method: expect.stringMatching(`/${method}$`), params });
});

corpusTest("Cougar's broken service is refused at the invalid element", async () => {
  const { code, stderr } = await cli(corpusPath('cougar'), 'lint', '--idl', 'broken');
  expect(code).toBe(2);
  expect(stderr).toMatch(
    /^broken\/BrokenService.xml:46:\d+: error: unknown element <AnInvalidElement>/m,
  );
});
