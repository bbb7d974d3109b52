import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import axios from 'axios';
import { fromRoot, interleave, mebibytes, ratioRow } from './support.mjs';

const { BetfairClient } = createRequire(import.meta.url)(fromRoot('generated/dist/index.js'));

const PATH = '/exchange/betting/json-rpc/v1';
const PARAMS = { marketIds: ['1.234'], priceProjection: { priceData: ['EX_BEST_OFFERS'] } };
const HEADERS = {
  Accept: 'application/json',
  'Content-Type': 'application/json',
  'X-Application': 'bench-key',
  'X-Authentication': 'bench-token',
};
const envelope = () => ({
  jsonrpc: '2.0',
  method: 'SportsAPING/v1.0/listMarketBook',
  params: PARAMS,
  id: 1,
});

function bareCall(port, agent) {
  return new Promise((resolve, reject) => {
    const options = {
      method: 'POST',
      host: '127.0.0.1',
      port,
      path: PATH,
      headers: HEADERS,
      agent,
    };
    request(options, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk));
      response.on('end', () => resolve(JSON.parse(Buffer.concat(chunks).toString()).result));
    })
      .on('error', reject)
      .end(JSON.stringify(envelope()));
  });
}

async function timePerCall(calls, call) {
  const start = performance.now();
  for (let index = 0; index < calls; index++) assert.ok((await call())[0].marketId);
  return (performance.now() - start) / calls;
}

async function heapRow(call) {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const heapAfter = async (calls) => {
    await timePerCall(calls, call);
    collect();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  const [before, after] = [await heapAfter(10_000), await heapAfter(100_000)];
  return {
    work: 'Heap after 100,000 calls, against before',
    ours: mebibytes(after),
    peer: mebibytes(before),
    ratio: (after / before).toFixed(2),
    target: 'grows < 1 MiB',
    met: after - before < 1,
  };
}

export async function run() {
  const server = fork(new URL('./server.mjs', import.meta.url));
  const [port] = await once(server, 'message');
  const origin = `http://127.0.0.1:${port}`;
  const endpoints = { api: origin, identity: origin, certLogin: origin };
  const client = new BetfairClient({
    appKey: 'bench-key',
    sessionToken: 'bench-token',
    endpoints,
    responses: 'strict',
  });
  const [bareAgent, httpAgent] = [new Agent({ keepAlive: true }), new Agent({ keepAlive: true })];
  const peer = axios.create({ baseURL: origin, headers: HEADERS, httpAgent, proxy: false });
  const ours = () => client.sports.listMarketBook(PARAMS);
  try {
    const samples = await interleave(
      41,
      {
        ours: () => timePerCall(500, ours),
        bare: () => timePerCall(500, () => bareCall(port, bareAgent)),
        axios: () => timePerCall(500, async () => (await peer.post(PATH, envelope())).data.result),
      },
      10,
    );
    return [
      ratioRow('One listMarketBook, against bare node:http', samples.ours, samples.bare, 1.2),
      ratioRow('One listMarketBook, against axios', samples.ours, samples.axios, 0.5),
      await heapRow(ours),
    ];
  } finally {
    client.close();
    server.disconnect();
  }
}
