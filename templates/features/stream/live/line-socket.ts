import {
  type ChannelListener,
  type LineChannel,
  UNTRUSTED_CODE,
} from 'betfair-aping/runtime/entries/client';
import { LineSplitter } from 'betfair-aping/runtime/entries/lines';
import type { StatusMessage } from 'betfair-aping/stream';
import type { ChangeMessage, ServerMessage } from '../wire/message-reader';
import type { StreamContext } from './context';
import { StreamError, type StreamFailure } from './errors';

export interface SocketListener {
  /** The server has spoken, and may be sent requests. */
  opened(): void;
  /** The server has taken the request with this id. */
  accepted(id: number | undefined, connectionsAvailable: number | undefined): void;
  refused(id: number | undefined, error: StreamError, isClosing: boolean): void;
  /** A message that came as an object has no line. */
  changed(message: ChangeMessage, line: string | undefined): void;
  /** Everything in one read has been passed on. It may have ended no line at all. */
  read(lineCount: number): void;
  /** Called once, unless `close()` comes first. */
  failed(error: StreamError): void;
}

/** One connection: it cuts what arrives into lines, and turns them into messages. */
export class LineSocket implements ChannelListener {
  id: string | undefined;
  isClosed: boolean = false;
  readonly #channel: LineChannel;
  readonly #splitter: LineSplitter;
  #isOpen = false;

  constructor(
    private readonly context: StreamContext,
    private readonly listener: SocketListener,
  ) {
    this.#splitter = new LineSplitter(context.maxLineBytes);
    this.#channel = context.connect();
    this.#channel.listen(this);
  }

  send(request: object): void {
    this.#channel.write(Buffer.from(`${JSON.stringify(request)}\r\n`));
  }

  close(): void {
    this.isClosed = true;
    this.#channel.destroy();
  }

  fail(code: StreamFailure, detail: string, cause?: unknown): void {
    if (this.isClosed) return;
    this.close();
    this.listener.failed(new StreamError(code, detail, this.id, cause));
  }

  data(chunk: Uint8Array): void {
    const lines = this.#splitter.push(chunk);
    for (const line of lines) {
      if (this.isClosed) break;
      if (line === undefined) {
        this.fail(
          'LINE_TOO_LONG',
          `a line is over ${this.context.maxLineBytes} bytes (maxLineBytes)`,
        );
        break;
      }
      const message = this.context.reader.read(line);
      if (message === 'broken') {
        this.fail('BROKEN_LINE', `a line is not a JSON object: ${this.#safe(line)}`);
      } else if (message !== 'other') this.#take(message, line);
    }
    this.listener.read(lines.length);
  }

  message(message: object): void {
    this.#take(message as ServerMessage, undefined);
    this.listener.read(1);
  }

  closed(error?: unknown): void {
    if (error === undefined) {
      return this.fail('CONNECTION_LOST', 'the server closed the connection');
    }
    const cause = this.context.engine.secrets.copyOf(error);
    const code = UNTRUSTED_CODE.test(cause.code ?? '')
      ? 'UNTRUSTED_CERTIFICATE'
      : 'CONNECTION_LOST';
    this.fail(code, `${this.context.origin.href}: ${cause.message}`, cause);
  }

  #take(message: ServerMessage, line: string | undefined): void {
    if (message.op === 'mcm' || message.op === 'ocm') return this.listener.changed(message, line);
    if (message.connectionId) this.id = this.#safe(message.connectionId);
    if (message.op === 'status') return this.#takeStatus(message);
    if (this.#isOpen) return;
    this.#isOpen = true;
    this.listener.opened();
  }

  #takeStatus(status: StatusMessage): void {
    const id = status.id ?? undefined;
    if (status.statusCode === 'SUCCESS') {
      return this.listener.accepted(id, status.connectionsAvailable);
    }
    const code = this.#safe(status.errorCode ?? 'UNEXPECTED_ERROR');
    const error = new StreamError(code, this.#safe(status.errorMessage ?? ''), this.id);
    this.listener.refused(
      id,
      error,
      status.connectionClosed ?? code !== 'SUBSCRIPTION_LIMIT_EXCEEDED',
    );
  }

  /** The server can repeat a request, key and token included. */
  #safe(text: unknown): string {
    return this.context.engine.secrets.excerpt(String(text));
  }
}
