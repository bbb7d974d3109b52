import { writeTree } from '../support/files';
import { projectWith } from '../support/packages';
import { node } from '../support/processes';
import { simulateCommand } from '../support/simulate';

// Another project's client, which names Betfair's hosts in its code. Every one is sent to the simulator.
const BOT = `const tls = require('node:tls');
const { endpoints, appKey, username, password, control } = JSON.parse(process.env.ADDRESS);
const { connect } = tls;
tls.connect = (options, ...rest) => {
  const { port } = new URL(options.host.startsWith('stream-api.') ? endpoints.stream : endpoints.api);
  return connect({ ...options, host: '127.0.0.1', servername: 'localhost', port }, ...rest);
};
const betfair = require('betfair-node');

(async () => {
  const post = (path, body) => fetch(control + path, { method: 'POST', body: JSON.stringify(body) });
  await post('/markets', { marketId: '1.1', runners: [{ selectionId: 1 }, { selectionId: 2 }] });
  await post('/markets/1.1/offer', { selectionId: 1, side: 'LAY', price: 3, size: 50 });
  const api = await betfair.login(betfair.createBetfairApiState('en', 'GBP', 0, 5000, () => {}), appKey, username, password);
  const markets = await new Promise(async (resolve) => {
    const rate = { currencyCode: 'GBP', rate: 1 };
    const stream = await betfair.createAndConnectStream(api.sessionKey, appKey, false, 0, 5000, rate, resolve);
    betfair.subscribeToMarkets(stream, ['1.1']);
  });
  const order = { orderType: 'LIMIT', selectionId: 1, side: 'BACK', limitOrder: { size: 10, price: 3, persistenceType: 'LAPSE' } };
  await betfair.placeOrders(api, '1.1', [order], 'ref', 0, 'strategy', false);
  await post('/markets/1.1/settle', { winners: [1] });
  const { data } = await betfair.listClearedOrders(api, 'SETTLED');
  console.log(JSON.stringify({ streamed: markets['1.1'].runners[1], cleared: data.result.clearedOrders }));
  process.exit();
})();`;

test('betfair-node logs in, streams, bets and reads its settled bet on simulate --tls', async () => {
  const project = await projectWith('betfair-node@1.2.0');
  const { address } = await simulateCommand(['--tls']);
  writeTree(project, { 'bot.cjs': BOT });
  // With a proxy, its requests would not pass through the redirection above.
  const env = {
    ADDRESS: JSON.stringify(address),
    NODE_EXTRA_CA_CERTS: address.ca,
    no_proxy: '*',
    NO_PROXY: '*',
    https_proxy: '',
    HTTPS_PROXY: '',
    all_proxy: '',
    ALL_PROXY: '',
  };
  const { code, stdout, stderr } = await node(project, 'bot.cjs', env);
  expect(code).toBe(0);
  expect(stderr).toBe('');
  const { streamed, cleared } = JSON.parse(stdout.trim().split('\n').at(-1)!);
  expect(JSON.stringify(streamed)).toContain('3,50]');
  expect(cleared).toMatchObject([{ betOutcome: 'WON', profit: 20 }]);
});
