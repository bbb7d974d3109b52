import type { LineChannel } from 'betfair-aping/runtime/entries/client';
import {
  convertEnum,
  type Draft,
  encodeParameters,
  formatPath,
  isObject,
  type JsonObject,
  type Operation,
  parseJson,
  type Scheduler,
  type Timer,
  toBetfairJson,
} from 'betfair-aping/runtime/entries/core';
import { checkLineLimit, LineSplitter } from 'betfair-aping/runtime/entries/lines';
import { completed } from 'betfair-aping/runtime/entries/testing';
import type { ConnectionMessage, StatusMessage, StreamErrorCode } from 'betfair-aping/stream';
import { messages, operations } from 'betfair-aping/stream/operations';
import { shapes } from 'betfair-aping/stream/shapes';
import { marketTopic } from './market-topic';
import { orderTopic } from './order-topic';
import type { ServerSettings } from './server-settings';
import { type ServedChange, ServerSubscription, type Terms } from './server-subscription';
import type { Topic } from './source';

const IDLE_MS = 15_000;
const CONNECTIONS_AVAILABLE = 9;

/** The server's side of one connection. */
export class ServerConnection {
  readonly subscriptions: Map<Topic['op'], ServerSubscription> = new Map();
  isSilent: boolean = false;
  readonly #idle: Timer;
  readonly #publishing = new Set<Topic['op']>();
  #isAuthenticated = false;
  #isEnding = false;

  constructor(
    readonly channel: LineChannel,
    private readonly clock: Scheduler,
    private readonly connectionId: string,
    private readonly settings: ServerSettings,
    onClose: () => void,
  ) {
    const splitter = new LineSplitter(checkLineLimit());
    this.#idle = clock.after(IDLE_MS, () => this.fail('TIMEOUT', 'nothing was subscribed to'));
    channel.listen({
      data: (chunk) => splitter.push(chunk).forEach((line) => this.#take(line)),
      drained: () => this.publish(),
      closed: () => {
        this.#isEnding = true;
        this.#idle.cancel();
        for (const subscription of this.subscriptions.values()) subscription.stop();
        this.subscriptions.clear();
        onClose();
      },
    });
    this.#send({ op: 'connection', connectionId });
  }

  publish(): void {
    for (const subscription of this.subscriptions.values()) subscription.publish();
  }

  /** Publishes once the present step is over, so that it is never seen half done. */
  publishSoon(op: Topic['op']): void {
    if (this.subscriptions.get(op)?.isRelayed !== false || this.#publishing.has(op)) return;
    this.#publishing.add(op);
    this.clock.soon(() => {
      this.#publishing.delete(op);
      this.subscriptions.get(op)?.publish();
    });
  }

  fail(errorCode: string, errorMessage?: string, id?: number): void {
    const { connectionId } = this;
    const connectionClosed = errorCode !== 'SUBSCRIPTION_LIMIT_EXCEEDED';
    this.#send({
      op: 'status',
      id,
      statusCode: 'FAILURE',
      errorCode: convertEnum<StreamErrorCode>(errorCode),
      errorMessage,
      connectionClosed,
      connectionId,
    });
    if (connectionClosed) this.#end();
  }

  #take(line: string = ''): void {
    if (this.#isEnding) return;
    const request = parseJson(line);
    if (!isObject(request)) return this.fail('INVALID_INPUT', 'the line is not a JSON object');
    this.settings.heard(request);
    const { op } = request;
    const id = request.id as number | undefined;
    const rule = 'authentication comes first, and once';
    if (op === 'authentication' && this.#isAuthenticated) {
      return this.fail('INVALID_REQUEST', rule, id);
    }
    if (op === 'authentication') return this.#authenticate(id, request);
    if (!this.#isAuthenticated) return this.fail('NOT_AUTHORIZED', rule, id);
    if (op === 'heartbeat') return this.#succeed(id);
    const operation = Object.values<Operation>({ ...operations }).find(({ name }) => name === op);
    if (!operation || (op !== 'marketSubscription' && op !== 'orderSubscription')) {
      return this.fail('INVALID_INPUT', 'there is no such op', id);
    }
    // Like the real server, it ignores unknown keys, and brings intervals within their limits.
    const { value, issues } = encodeParameters(shapes, operation, request);
    const invalid = issues.find(({ kind }) => kind === 'invalid');
    if (invalid) {
      return this.fail('INVALID_INPUT', `${formatPath(invalid.path)} ${invalid.message}`, id);
    }
    const topicOf = op === 'marketSubscription' ? marketTopic : orderTopic;
    this.#subscribe(id, topicOf(this.settings.source, value), value);
  }

  #authenticate(id: number | undefined, { appKey, session }: JsonObject): void {
    const textOf = (value: unknown): string | undefined =>
      (typeof value === 'string' && value) || undefined;
    const code = this.settings.api.account.checkIdentity(textOf(appKey), textOf(session));
    if (code) return this.fail(code, undefined, id);
    this.#isAuthenticated = true;
    this.#succeed(id, CONNECTIONS_AVAILABLE);
  }

  #subscribe(id: number | undefined, topic: Topic, terms: Terms): void {
    const { settings, channel, clock } = this;
    const { history, marketLimit } = settings;
    const { initialClk: givenInitialClk, clk, ...criteria } = terms;
    const initialClk = history.initialClkOf([topic.op, criteria]);
    const isResuming = (givenInitialClk ?? clk) !== undefined;
    if (isResuming && !(givenInitialClk === initialClk && history.hasIssued(clk ?? ''))) {
      return this.fail('INVALID_CLOCK', 'the tokens were not given for these criteria', id);
    }
    const count =
      topic.op === 'mcm' ? topic.snapshots().filter(({ isClosed }) => !isClosed).length : 0;
    if (count > marketLimit) {
      return this.fail(
        'SUBSCRIPTION_LIMIT_EXCEEDED',
        `${count} markets match, and the limit is ${marketLimit}`,
        id,
      );
    }
    this.#idle.cancel();
    this.#succeed(id);
    const subscription = new ServerSubscription(id, topic, terms, settings, {
      clock,
      isBlocked: () => channel.isBlocked,
      send: (message) => this.#send(message),
    });
    this.subscriptions.get(topic.op)?.stop();
    this.subscriptions.set(topic.op, subscription);
    subscription.start(initialClk, history.viewAt(clk ?? ''));
  }

  #succeed(id: number | undefined, connectionsAvailable?: number): void {
    this.#send({
      op: 'status',
      id,
      statusCode: 'SUCCESS',
      connectionClosed: false,
      connectionsAvailable,
    });
  }

  #send(message: ServedChange | Draft<StatusMessage> | Draft<ConnectionMessage>): void {
    if (this.isSilent || this.#isEnding) return;
    if (this.channel.writeMessage) return this.channel.writeMessage(message);
    const whole = completed(message, messages.get(message.op)?.result ?? 'anyType', shapes);
    const bytes = Buffer.from(`${toBetfairJson(whole)}\r\n`);
    const allowed = this.settings.allowance(bytes.length);
    this.channel.write(bytes.subarray(0, allowed));
    if (allowed < bytes.length) this.#end();
  }

  #end(): void {
    this.#isEnding = true;
    this.channel.end();
  }
}
