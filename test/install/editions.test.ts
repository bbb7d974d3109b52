import { corpusPath, corpusTest } from '../support/corpus';
import { loadGenerated } from '../support/packages';
import { always } from '../support/plain-server';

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
