import { createServer } from 'node:http';
import { oneBook } from './replies.mjs';

const result = oneBook();

const server = createServer((request, response) => {
  let body = '';
  request.on('data', (chunk) => (body += chunk));
  request.on('end', () => {
    response.setHeader('Content-Type', 'application/json');
    response.end(`{"jsonrpc":"2.0","result":${result},"id":${JSON.parse(body).id}}`);
  });
});
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
