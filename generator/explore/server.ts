import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parseJson, spellNonFinite } from '../../templates/runtime/support/json';
import type { Secrets } from '../../templates/runtime/support/secrets';
import { readRequestBody } from '../../templates/runtime/testing/incoming';
import { isObject } from '../../templates/runtime/validation/primitives';
import { InputError, messageOf } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';
import { Access } from './access';
import { findOperation } from './catalogue';
import { type Connection, WriteRefusedError } from './connection';
import type { CallRequest } from './protocol';

export interface ExplorerServer {
  /** With the secret. */
  url: string;
  /** Leads to `url` once. */
  oneTimeUrl(): string;
  close(): void;
}

interface Reply {
  status: number;
  type: string;
  body: string | Buffer;
  location?: string;
}

const MAX_REQUEST_BYTES = 1024 * 1024;

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const FILES = new Map<string, [name: string, type: string]>([
  ['GET /', ['index.html', 'text/html']],
  ['GET /main.js', ['main.js', 'text/javascript']],
  ['GET /style.css', ['style.css', 'text/css']],
  ['GET /icon.svg', ['icon.svg', 'image/svg+xml']],
]);

function plain(status: number, body: string): Reply {
  return { status, type: 'text/plain', body };
}

function json(value: unknown, secrets?: Secrets): Reply {
  const body = JSON.stringify(value, (key, item: unknown) =>
    typeof item === 'string' && secrets ? secrets.redact(item) : spellNonFinite(key, item),
  );
  return { status: 200, type: 'application/json', body };
}

async function readCall(request: IncomingMessage): Promise<CallRequest> {
  const body = parseJson((await readRequestBody(request, MAX_REQUEST_BYTES)) ?? '');
  if (isObject(body) && typeof body.id === 'string' && isObject(body.params)) {
    return body as unknown as CallRequest;
  }
  throw InputError.of('the body must be JSON of at most 1 MiB, with an id and params');
}

async function makeCall(connection: Connection, request: IncomingMessage): Promise<Reply> {
  const call = await readCall(request);
  const report = await connection.call(call);
  const { secrets = [] } = findOperation(connection.setup.interfaces, call.id).operation;
  const typedIn = secrets
    .map((name) => call.params[name])
    .filter((value) => typeof value === 'string');
  // A reply may repeat a refresh token that the user needs, so only the request hides these.
  if (report.raw) {
    report.raw.request = connection.secrets.including(typedIn).redact(report.raw.request);
  }
  return json(report, connection.secrets);
}

async function respond(
  connection: Connection,
  access: Access,
  request: IncomingMessage,
): Promise<Reply> {
  const admission = access.admit(request);
  if ('refusal' in admission) return plain(403, admission.refusal);
  if ('redirect' in admission) return { ...plain(303, ''), location: admission.redirect };
  const { route } = admission;
  if (route === 'GET /setup') return json(connection.setup);
  if (route === 'POST /call') return makeCall(connection, request);
  const [name, type] = FILES.get(route) ?? [];
  if (name === undefined || type === undefined) return plain(404, 'There is nothing here.');
  return { status: 200, type, body: readFileSync(bundledPath('dist', 'page', name)) };
}

function failure(error: unknown, secrets: Secrets): Reply {
  if (error instanceof InputError) {
    return plain(400, error.diagnostics.map(({ message }) => message).join('\n'));
  }
  return plain(error instanceof WriteRefusedError ? 403 : 500, secrets.redact(messageOf(error)));
}

/** Serves the page and its calls, on loopback only. */
export async function serveExplorer(connection: Connection, port: number): Promise<ExplorerServer> {
  const access = new Access();
  const server = createServer((request, response) => {
    void respond(connection, access, request)
      .catch((error: unknown) => failure(error, connection.secrets))
      .then(({ status, type, body, location }) => {
        const headers = {
          ...HEADERS,
          'Content-Type': `${type}; charset=utf-8`,
          ...(location && { Location: location }),
        };
        response.writeHead(status, headers).end(body);
      });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw InputError.of(`cannot listen on port ${port}: ${messageOf(error)}`);
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: `${origin}/${access.secret}/`,
    oneTimeUrl: () => `${origin}/${access.issueTicket()}`,
    close: () => server.close().closeAllConnections(),
  };
}
