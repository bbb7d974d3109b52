import { createServer, type IncomingMessage } from 'node:http';
import { parseJson } from '../../templates/runtime/support/json';
import { isOwnHost, readRequestBody } from '../../templates/runtime/testing/incoming';
import { type LoopbackServer, onLoopback } from '../../templates/runtime/testing/loopback';
import { explainJsonSyntax } from '../read/json-syntax';
import { messageOf } from '../support/diagnostics';
import { ControlError, type ControlledSimulator, runControl } from './controls';

export const MAX_BODY_BYTES: number = 1024 * 1024;

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  const text = await readRequestBody(request, MAX_BODY_BYTES);
  if (text === undefined) throw new ControlError(413, 'The body is over 1 MiB');
  if (text.trim() === '') return undefined;
  const body = parseJson(text);
  if (body === undefined) {
    throw new ControlError(400, `The body is not JSON: ${explainJsonSyntax(text).message}`);
  }
  return body;
}

async function answer(simulator: ControlledSimulator, request: IncomingMessage): Promise<unknown> {
  if (!isOwnHost(request)) throw new ControlError(403, 'The Host header is not this server');
  // Any web page can send a POST to loopback, but its browser always adds this header.
  if (request.headers.origin !== undefined) {
    throw new ControlError(403, 'A request with an Origin header, as from a web page, is refused');
  }
  if (request.method !== 'POST') throw new ControlError(405, 'Every control takes POST');
  return runControl(
    simulator,
    (request.url ?? '').replace(/\/?(\?.*)?$/, ''),
    await bodyOf(request),
  );
}

function statusOf(error: unknown): number {
  if (error instanceof ControlError) return error.status;
  // The simulator's classes come from the generated package, so only their names are known here.
  return error instanceof Error && error.name === 'ConfigurationError' ? 400 : 500;
}

/** Serves the simulator's controls as JSON over HTTP, on loopback. */
export function serveControls(simulator: ControlledSimulator): Promise<LoopbackServer> {
  const server = createServer((request, response) => {
    const send = (status: number, value: unknown): void => {
      response.writeHead(status, {
        'Content-Type': 'application/json',
        ...(status === 405 && { Allow: 'POST' }),
      });
      response.end(`${JSON.stringify(value)}\n`);
    };
    answer(simulator, request).then(
      (value) => send(200, value),
      (error: unknown) => send(statusOf(error), { error: messageOf(error) }),
    );
  });
  return onLoopback(server, 'http', 0);
}
