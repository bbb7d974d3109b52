import type { Socket } from 'node:net';
import { checkLineLimit, LineSplitter } from 'betfair-aping/features/stream/wire/lines';
import type { Operation } from 'betfair-aping/runtime/definition/service';
import { parseJson, spellNonFinite } from 'betfair-aping/runtime/support/json';
import { formatPath } from 'betfair-aping/runtime/validation/describe';
import { encodeParameters } from 'betfair-aping/runtime/validation/parameters';
import { isObject, type JsonObject } from 'betfair-aping/runtime/validation/primitives';
import { operations } from 'betfair-aping/stream/operations';
import { shapes } from 'betfair-aping/stream/shapes';
import type { Board, Topic } from './board';
import { marketTopic } from './market-topic';
import { orderTopic } from './order-topic';
import { type Outlet, Subscriber, type Terms } from './subscriber';

/** What a connection needs of its server. */
export interface Host extends Pick<Outlet, 'history' | 'stamp' | 'marketsPerSegment'> {
  board(): Board;
  marketLimit(): number;
  checkIdentity(appKey: string | undefined, token: string | undefined): string | undefined;
  heard(request: JsonObject): void;
  /** How many of these bytes may be sent before the connection is cut. */
  allowance(length: number): number;
}

const IDLE_MS = 15_000;
const CONNECTIONS_AVAILABLE = 9;

/** The server's side of one connection. */
export class Peer {
  readonly subscribers: Map<Topic['op'], Subscriber> = new Map();
  isSilent: boolean = false;
  readonly #idle: ReturnType<typeof setTimeout>;
  #isAuthenticated = false;

  constructor(
    readonly socket: Socket,
    private readonly connectionId: string,
    private readonly host: Host,
  ) {
    const splitter = new LineSplitter(checkLineLimit());
    this.#idle = setTimeout(() => this.fail('TIMEOUT', 'nothing was subscribed to'), IDLE_MS);
    socket
      .setNoDelay(true)
      .on('error', () => socket.destroy())
      .on('data', (chunk: Buffer) => splitter.push(chunk).forEach((line) => this.#take(line)))
      .on('drain', () => this.publish())
      .on('close', () => {
        clearTimeout(this.#idle);
        for (const subscriber of this.subscribers.values()) subscriber.stop();
      });
    this.#send({ op: 'connection', connectionId });
  }

  publish(): void {
    for (const subscriber of this.subscribers.values()) subscriber.publish();
  }

  fail(errorCode: string, errorMessage?: string, id?: unknown): void {
    const { connectionId } = this;
    const connectionClosed = errorCode !== 'SUBSCRIPTION_LIMIT_EXCEEDED';
    this.#send({
      op: 'status',
      id,
      statusCode: 'FAILURE',
      errorCode,
      errorMessage,
      connectionClosed,
      connectionId,
    });
    if (connectionClosed) this.socket.destroySoon();
  }

  #take(line: string = ''): void {
    if (!this.socket.writable) return;
    const request = parseJson(line);
    if (!isObject(request)) return this.fail('INVALID_INPUT', 'the line is not a JSON object');
    this.host.heard(request);
    const { op, id } = request;
    if ((op === 'authentication') === this.#isAuthenticated) {
      return this.fail(
        this.#isAuthenticated ? 'INVALID_REQUEST' : 'NOT_AUTHORIZED',
        'authentication comes first, and once',
        id,
      );
    }
    if (op === 'authentication') return this.#authenticate(request);
    const operation = Object.values<Operation>({ ...operations }).find(({ name }) => name === op);
    if (!operation) return this.fail('INVALID_INPUT', 'there is no such op', id);
    // Like the real server, it ignores unknown keys, and brings intervals within their limits.
    const { value, issues } = encodeParameters(shapes, operation, request);
    const invalid = issues.find(({ kind }) => kind === 'invalid');
    if (invalid) this.fail('INVALID_INPUT', `${formatPath(invalid.path)} ${invalid.message}`, id);
    else if (op === 'heartbeat') this.#succeed(id);
    else {
      this.#subscribe(
        id,
        (op === 'marketSubscription' ? marketTopic : orderTopic)(this.host.board(), value),
        value,
      );
    }
  }

  #authenticate({ id, appKey, session }: JsonObject): void {
    const textOf = (value: unknown): string | undefined =>
      (typeof value === 'string' && value) || undefined;
    const code = this.host.checkIdentity(textOf(appKey), textOf(session));
    if (code) return this.fail(code, undefined, id);
    this.#isAuthenticated = true;
    this.#succeed(id, CONNECTIONS_AVAILABLE);
  }

  #subscribe(id: unknown, topic: Topic, terms: Terms): void {
    const { host, socket } = this;
    const { initialClk: givenInitialClk, clk, ...criteria } = terms;
    const initialClk = host.history.initialClkOf([topic.op, criteria]);
    if (
      (givenInitialClk ?? clk) !== undefined &&
      !(givenInitialClk === initialClk && host.history.hasIssued(clk ?? ''))
    ) {
      return this.fail('INVALID_CLOCK', 'the tokens were not given for these criteria', id);
    }
    const count =
      topic.op === 'mcm' ? topic.pictures().filter(({ isClosed }) => !isClosed).length : 0;
    if (count > host.marketLimit()) {
      return this.fail(
        'SUBSCRIPTION_LIMIT_EXCEEDED',
        `${count} markets match, and the limit is ${host.marketLimit()}`,
        id,
      );
    }
    clearTimeout(this.#idle);
    this.#succeed(id);
    const subscriber = new Subscriber(id, topic, terms, {
      ...host,
      isBlocked: () => socket.writableNeedDrain,
      send: (message) => this.#send(message),
    });
    this.subscribers.get(topic.op)?.stop();
    this.subscribers.set(topic.op, subscriber);
    subscriber.start(initialClk, host.history.viewAt(clk ?? ''));
  }

  #succeed(id: unknown, connectionsAvailable?: number): void {
    this.#send({
      op: 'status',
      id,
      statusCode: 'SUCCESS',
      connectionClosed: false,
      connectionsAvailable,
    });
  }

  #send(message: object): void {
    if (this.isSilent || !this.socket.writable) return;
    const bytes = Buffer.from(`${JSON.stringify(message, spellNonFinite)}\r\n`);
    const allowed = this.host.allowance(bytes.length);
    this.socket.write(bytes.subarray(0, allowed));
    if (allowed < bytes.length) this.socket.destroySoon();
  }
}
