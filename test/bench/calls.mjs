import assert from 'node:assert/strict';
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { gunzipSync } from 'node:zlib';
import axios from 'axios';
import { built, interleave, liveMemory, mebibytes, ratioRow } from './support.mjs';

const { BetfairClient } = built('index');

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

/** With `ca`, over TLS with gzip. */
function bareCaller(port, ca) {
  const { Agent, request } = ca ? https : http;
  const headers = ca ? { ...HEADERS, 'Accept-Encoding': 'gzip' } : HEADERS;
  const agent = new Agent({ keepAlive: true, ca });
  const options = { method: 'POST', host: '127.0.0.1', port, path: PATH, headers, agent };
  return () =>
    new Promise((resolve, reject) => {
      request(options, (response) => {
        const chunks = [];
        response.on('data', (chunk) => chunks.push(chunk));
        response.on('end', () => {
          const bytes = Buffer.concat(chunks);
          resolve(JSON.parse((ca ? gunzipSync(bytes) : bytes).toString()).result);
        });
      })
        .on('error', reject)
        .end(JSON.stringify(envelope()));
    });
}

function selfSigned() {
  const flags =
    'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=bench -keyout - -addext subjectAltName=IP:127.0.0.1';
  const pem = execFileSync('openssl', flags.split(' '), { encoding: 'utf8', stdio: 'pipe' });
  return { key: pem, cert: pem.slice(pem.indexOf('-----BEGIN CERTIFICATE')) };
}

function clientAt(origin, ca) {
  const endpoints = {
    api: origin,
    identity: origin,
    certLogin: origin,
    stream: 'tcp://127.0.0.1:9',
  };
  return new BetfairClient({
    appKey: 'bench-key',
    sessionToken: 'bench-token',
    endpoints,
    responses: 'strict',
    ca,
  });
}

async function timePerCall(calls, call) {
  const start = performance.now();
  for (let index = 0; index < calls; index++) assert.ok((await call())[0].marketId);
  return (performance.now() - start) / calls;
}

async function heapRow(call) {
  const heapAfter = async (calls) => {
    await timePerCall(calls, call);
    return liveMemory();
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
  const identity = selfSigned();
  const server = fork(new URL('./server.mjs', import.meta.url));
  server.send(identity);
  const [[port, securePort]] = await once(server, 'message');
  const baseURL = `http://127.0.0.1:${port}`;
  const clients = [clientAt(baseURL), clientAt(`https://127.0.0.1:${securePort}`, identity.cert)];
  const [ours, oursSecure] = clients.map((client) => () => client.sports.listMarketBook(PARAMS));
  const httpAgent = new http.Agent({ keepAlive: true });
  const peer = axios.create({ baseURL, headers: HEADERS, httpAgent, proxy: false });
  const timed = (call) => () => timePerCall(250, call);
  try {
    const plain = await interleave(
      81,
      {
        ours: timed(ours),
        bare: timed(bareCaller(port)),
        axios: timed(async () => (await peer.post(PATH, envelope())).data.result),
      },
      20,
    );
    const secure = await interleave(
      61,
      { ours: timed(oursSecure), bare: timed(bareCaller(securePort, identity.cert)) },
      20,
    );
    return [
      ratioRow('One listMarketBook, against bare node:http', plain.ours, plain.bare, 1.1),
      ratioRow('One listMarketBook, against axios', plain.ours, plain.axios, 0.5),
      ratioRow(
        'The same over TLS with gzip, against bare node:https',
        secure.ours,
        secure.bare,
        1.1,
      ),
      await heapRow(ours),
    ];
  } finally {
    for (const client of clients) client.close();
    server.disconnect();
  }
}
