// Runs the example bot until Ctrl+C: on the simulator's live demo, or with --live on Betfair.
import { BetfairClient, type ClientOptions } from 'betfair-aping';
import { startSimulator } from 'betfair-aping/testing';
import bot from './bot.js';

async function main(): Promise<void> {
  const { BETFAIR_APP_KEY: appKey, BETFAIR_USERNAME = '', BETFAIR_PASSWORD = '' } = process.env;
  const exchange = process.argv.includes('--live')
    ? undefined
    : await startSimulator({ demo: 'live', maxCalls: 0 });
  const account: ClientOptions = exchange?.clientOptions ?? {
    appKey,
    credentials: { username: BETFAIR_USERNAME, password: BETFAIR_PASSWORD },
  };
  const client = new BetfairClient({
    ...account,
    requests: 'strict',
    risk: { maxOrderLiability: 200, maxInstructionsPerHour: 4000 },
    onRequest: ({ operation }) => console.log(operation),
  });

  const stop = new AbortController();
  process.once('SIGINT', () => stop.abort());
  try {
    await bot(client, stop.signal);
    const { currentOrders } = await client.sports.listCurrentOrders({
      customerStrategyRefs: ['example'],
    });
    const unmatched = currentOrders.filter(({ status }) => status === 'EXECUTABLE');
    console.log(
      `Stopped, with ${currentOrders.length} orders, ${unmatched.length} of them unmatched.`,
    );
  } finally {
    client.close();
    await exchange?.close();
  }
}

void main();
