import { Agent } from 'node:http';
import { Duplex } from 'node:stream';
import { afterPendingPromises } from 'betfair-aping/runtime/testing/virtual-clock';
import { serveCall } from '../call-gateway';
import type { CallFate } from '../faulty-network';
import type { World } from '../world';

/** The request in these bytes, once all of it is there. */
function requestIn(text: string) {
  const [head = '', body] = text.split('\r\n\r\n');
  const [first = '', ...lines] = head.split('\r\n');
  const headers = Object.fromEntries(
    lines.map((line) => line.split(': ')).map(([name, value]) => [name!.toLowerCase(), value]),
  );
  if (body === undefined || body.length < Number(headers['content-length'])) return undefined;
  const [method, path] = first.split(' ');
  return { method, path, headers, body, passesCertificateCheck: true };
}

/** A socket to the gateway, on the virtual clock. Like a real one, it holds its bytes until it connects. */
class MemorySocket extends Duplex {
  connecting = true;
  #unsent = '';

  constructor(
    private readonly world: World,
    private readonly depart: (request) => CallFate,
  ) {
    super();
    this.#after(world.usualDelay(), () => {
      if (this.destroyed) return;
      this.connecting = false;
      this.emit('connect');
      this.#send();
    });
  }

  setKeepAlive() {}
  setTimeout() {}
  ref() {}
  unref() {}
  override _read() {}

  override _write(chunk, _encoding, done) {
    this.#unsent += chunk;
    if (!this.connecting) this.#send();
    done();
  }

  #send() {
    const request = requestIn(this.#unsent);
    if (!request) return;
    this.#unsent = '';
    const { requestMs, replyMs, fault } = this.depart(request);
    const cut = () => this.destroy(Object.assign(new Error('reset'), { code: 'ECONNRESET' }));
    const answer = ({ status, body }) =>
      this.push(`HTTP/1.1 ${status} X\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
    this.#after(requestMs, async () => {
      if (fault === 'refused' || fault === 'request-cut') return cut();
      if (fault === 'request-lost') return;
      const reply = await serveCall(this.world, request);
      if (fault === 'reply-lost') return;
      this.#after(replyMs, () => (fault === 'reply-cut' ? cut() : answer(reply)));
    });
  }

  /** Node's HTTP goes on over several ticks, and time must stand still for them. */
  #after(milliseconds: number, run: () => unknown) {
    const { clock } = this.world;
    clock.after(milliseconds, () => {
      run();
      void clock.holdFor(afterPendingPromises().then(afterPendingPromises));
    });
  }
}

/** Node's own agent, with its queue for a few sockets. `depart` hears of each request as it leaves. */
export function memoryAgent(world: World, maxSockets: number, depart: (request) => CallFate) {
  const agent = new Agent({ keepAlive: true, maxSockets });
  agent.createConnection = () => new MemorySocket(world, depart);
  return agent;
}
