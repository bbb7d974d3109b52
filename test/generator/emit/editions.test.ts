import { cli } from '../../support/command';
import { corpusPath, corpusTest } from '../../support/corpus';
import { loadGenerated } from '../../support/packages';
import { always } from '../../support/plain-server';

corpusTest.each([
  ['published', 54, true],
  ['2014', 35, false],
])("Betfair's %s edition compiles and makes a call", async (edition, operationCount, isWhole) => {
  const { model, connect, importModule } = await loadGenerated({
    idl: [corpusPath('idl', edition)],
  });
  expect(model.interfaces.flatMap(({ operations }) => operations)).toHaveLength(operationCount);
  const features = [importModule('./stream').openStream, importModule('./testing').startSimulator];
  expect(features.map(Boolean)).toEqual([isWhole, isWhole]);
  expect(typeof importModule('./index').syncOrders).toBe('function');
  const { client } = await connect(always([{ venue: 'Ayr', marketCount: 1 }]));
  expect(await client.sports.listVenues({ filter: {} })).toEqual([
    { venue: 'Ayr', marketCount: 1 },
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
