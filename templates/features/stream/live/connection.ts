import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { Origin } from 'betfair-aping/runtime/config/endpoints';
import type { KeyMaterial } from 'betfair-aping/runtime/config/options';
import { UNTRUSTED_CODE } from 'betfair-aping/runtime/http/transport';
import type { Secrets } from 'betfair-aping/runtime/support/secrets';
import type { StatusMessage } from 'betfair-aping/stream';
import { LineSplitter } from '../wire/lines';
import type { ChangeMessage, MessageReader } from '../wire/message-reader';
import { StreamError, type StreamFailure } from './errors';

export interface ConnectionSettings {
  origin: Origin;
  ca: KeyMaterial | undefined;
  maxLineBytes: number;
  reader: MessageReader;
  secrets: Secrets;
}

export interface ConnectionListener {
  /** The server has spoken, and may be sent requests. */
  opened(): void;
  /** The answer to a request, with an error if it was refused and the connection stays open. */
  answered(status: StatusMessage, refusal?: StreamError): void;
  changed(message: ChangeMessage, line: string): void;
  /** Everything in one read has been passed on. */
  caughtUp(): void;
  /** Called once, unless `close()` comes first. */
  failed(error: StreamError): void;
}

/** Until a subscription reports its own, twice the longest heartbeat that can be asked for. */
const FIRST_PATIENCE_MS = 10_000;
const TCP_KEEP_ALIVE_MS = 60_000;

function open({ origin, ca }: ConnectionSettings): Socket {
  const { hostname: host, port } = origin;
  if (!origin.isSecure) return connectTcp({ host, port });
  return connectTls({
    host,
    port,
    // Stated, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn it off.
    rejectUnauthorized: true,
    ...(!isIP(host) && { servername: host }),
    ...(ca !== undefined && { ca: Buffer.from(ca) }),
  });
}

/** One socket's life: framing, and watching for silence. */
export class Connection {
  id: string | undefined;
  readonly #socket: Socket;
  readonly #splitter: LineSplitter;
  #patienceMs = FIRST_PATIENCE_MS;
  #heardAt = performance.now();
  #watch: ReturnType<typeof setTimeout> | undefined;
  #isOpen = false;
  #isOver = false;

  constructor(
    private readonly settings: ConnectionSettings,
    private readonly listener: ConnectionListener,
  ) {
    this.#splitter = new LineSplitter(settings.maxLineBytes);
    this.#socket = open(settings)
      .setNoDelay(true)
      .setKeepAlive(true, TCP_KEEP_ALIVE_MS)
      .on('data', (chunk: Buffer) => this.#receive(chunk))
      .on('close', () => this.fail('CONNECTION_LOST', 'the server closed the connection'))
      .on('error', (error) => {
        const cause = settings.secrets.copyOf(error);
        const code = UNTRUSTED_CODE.test(cause.code ?? '') ? 'UNTRUSTED_CERTIFICATE' : undefined;
        this.fail(code ?? 'CONNECTION_LOST', `${settings.origin.href}: ${cause.message}`, cause);
      });
    this.#checkSilence();
  }

  send(request: object): void {
    this.#socket.write(`${JSON.stringify(request)}\r\n`);
  }

  /** Two intervals with nothing at all mean that the connection is dead. */
  expectHeartbeats(intervalMs: number): void {
    this.#patienceMs = 2 * intervalMs;
    this.#checkSilence();
  }

  close(): void {
    this.#isOver = true;
    clearTimeout(this.#watch);
    this.#socket.destroy();
  }

  fail(code: StreamFailure, detail: string, cause?: unknown): void {
    if (this.#isOver) return;
    this.close();
    this.listener.failed(new StreamError(code, detail, this.id, cause));
  }

  #checkSilence(): void {
    clearTimeout(this.#watch);
    if (this.#isOver) return;
    const leftMs = (): number => this.#heardAt + this.#patienceMs - performance.now();
    // Timers run before sockets are read, so a busy process would take itself for a dead server.
    const afterReading = (): void => {
      if (leftMs() > 0) this.#checkSilence();
      else this.fail('CONNECTION_LOST', `nothing came for ${this.#patienceMs} ms`);
    };
    this.#watch = setTimeout(() => setImmediate(afterReading), Math.max(1, leftMs()));
  }

  #receive(chunk: Uint8Array): void {
    this.#heardAt = performance.now();
    for (const line of this.#splitter.push(chunk)) {
      if (this.#isOver) break;
      if (line !== undefined) this.#take(line);
      else {
        this.fail(
          'LINE_TOO_LONG',
          `a line is over ${this.settings.maxLineBytes} bytes (maxLineBytes)`,
        );
      }
    }
    this.listener.caughtUp();
  }

  #take(line: string): void {
    const message = this.settings.reader.read(line);
    if (message === 'other') return;
    if (message === 'broken') {
      return this.fail('BROKEN_LINE', `a line is not a JSON object: ${this.#safe(line)}`);
    }
    if (message.op === 'mcm' || message.op === 'ocm') return this.listener.changed(message, line);
    if (message.connectionId) this.id = this.#safe(message.connectionId);
    if (message.op === 'status') return this.#takeStatus(message);
    if (this.#isOpen) return;
    this.#isOpen = true;
    this.listener.opened();
  }

  #takeStatus(status: StatusMessage): void {
    if (status.statusCode === 'SUCCESS') return this.listener.answered(status);
    const code = this.#safe(status.errorCode ?? 'UNEXPECTED_ERROR');
    const detail = this.#safe(status.errorMessage ?? '');
    if (code !== 'SUBSCRIPTION_LIMIT_EXCEEDED') return this.fail(code, detail);
    this.listener.answered(status, new StreamError(code, detail, this.id));
  }

  /** The server can repeat a request, key and token included. */
  #safe(text: unknown): string {
    return this.settings.secrets.excerpt(String(text));
  }
}
