import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { gzipSync } from 'node:zlib';
import { oneBook } from './replies.mjs';

const result = oneBook();

const answering = (compresses) => (request, response) => {
  let body = '';
  request.on('data', (chunk) => (body += chunk));
  request.on('end', () => {
    const reply = `{"jsonrpc":"2.0","result":${result},"id":${JSON.parse(body).id}}`;
    response.setHeader('Content-Type', 'application/json');
    if (compresses) response.setHeader('Content-Encoding', 'gzip');
    response.end(compresses ? gzipSync(reply, { level: 1 }) : reply);
  });
};

const [identity] = await once(process, 'message');
const servers = [createServer(answering(false)), createSecureServer(identity, answering(true))];
await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
process.send(servers.map((server) => server.address().port));
process.on('disconnect', () => process.exit());
