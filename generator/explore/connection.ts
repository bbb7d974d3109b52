import { AsyncLocalStorage } from 'node:async_hooks';
import { Secrets } from '../../templates/runtime/support/secrets';
import { isList, isObject } from '../../templates/runtime/validation/primitives';
import type { InputOptions } from '../model/load';
import type { Model } from '../model/model';
import { InputError, messageOf } from '../support/diagnostics';
import { type BuiltPackage, type Client, type Exchange, loadPackage } from './built-package';
import { catalogueOf, findOperation } from './catalogue';
import type { CallReport, CallRequest, Setup, Target } from './protocol';
import { type RealServer, realServer } from './real-server';
import { Recorder } from './recorder';

export interface ConnectionOptions {
  live?: boolean;
  endpoint?: string;
  allowWrites?: boolean;
  record?: string;
}

/** A write that the explorer's own rules keep from a real server. */
export class WriteRefusedError extends Error {}

type Observed = Pick<CallReport, 'raw' | 'drift'>;

/** A write's report can be a refusal too, as a whole or of one instruction. */
function reportsSuccess(result: unknown): boolean {
  if (!isObject(result)) return true;
  const parts = Object.values(result).filter(isList).flat();
  return (result.status ?? 'SUCCESS') === 'SUCCESS' && parts.every(reportsSuccess);
}

async function startOwnExchange(
  built: BuiltPackage,
): Promise<{ kind: Target['kind']; exchange: Exchange }> {
  const testing = built.testing();
  return testing.startSimulator
    ? { kind: 'simulator', exchange: await testing.startSimulator({ demo: true }) }
    : { kind: 'fake', exchange: await testing.startFakeExchange() };
}

/** The one way from the page or the shell to a server, and so the place that guards writes. */
export class Connection {
  readonly secrets: Secrets;
  readonly #client: Client;
  readonly #recorder: Recorder | undefined;
  /** Ties what the client's hooks see to the call that caused it. */
  readonly #observed = new AsyncLocalStorage<Observed>();

  private constructor(
    built: BuiltPackage,
    readonly setup: Setup,
    server: Pick<RealServer, 'clientOptions' | 'secrets'>,
    record: string | undefined,
    private readonly exchange?: Exchange,
  ) {
    this.secrets = new Secrets(server.secrets);
    this.#recorder = record === undefined ? undefined : new Recorder(record, this.secrets);
    this.#client = new built.BetfairClient({
      ...server.clientOptions,
      fetch: (url: string, init: RequestInit & { body?: string }) => this.#fetch(url, init),
      onDrift: (drift: CallReport['drift'][number]) => this.#observed.getStore()?.drift.push(drift),
    });
  }

  static async open(
    model: Model,
    input: InputOptions,
    options: ConnectionOptions,
  ): Promise<Connection> {
    const { live, endpoint, allowWrites = false, record } = options;
    if (live && endpoint !== undefined) throw InputError.of('give --live or --endpoint, not both');
    const real = live || endpoint !== undefined ? realServer(endpoint, process.env) : undefined;
    const built = await loadPackage(model, input);
    if (real) {
      const target = {
        kind: 'real',
        origin: real.origins.api,
        region: real.region,
        allowsWrites: allowWrites,
      } as const;
      return new Connection(
        built,
        { target, interfaces: catalogueOf(model, real.origins) },
        real,
        record,
      );
    }
    const { kind, exchange } = await startOwnExchange(built);
    const { url, clientOptions } = exchange;
    const setup = {
      target: { kind, origin: url, region: 'global', allowsWrites: true },
      interfaces: catalogueOf(model, { api: url, regional: url }),
    };
    try {
      return new Connection(built, setup, { clientOptions, secrets: [] }, record, exchange);
    } catch (error) {
      await exchange.close();
      throw error;
    }
  }

  /** Makes one call. What the client or the server then objects to is in the report. */
  async call({ id, params, options = {}, isConfirmed }: CallRequest): Promise<CallReport> {
    const found = findOperation(this.setup.interfaces, id);
    const { operation } = found;
    const { kind, allowsWrites } = this.setup.target;
    if (!operation.reads && kind === 'real') {
      if (!allowsWrites) {
        throw new WriteRefusedError(
          `${operation.name} writes, which on a real server needs --allow-writes`,
        );
      }
      if (isConfirmed !== true) {
        throw new WriteRefusedError(`${operation.name} writes, and was not confirmed`);
      }
    }
    const [service = '', method = ''] = operation.id.split('.');
    const observed: Observed = { drift: [] };
    const startedAt = performance.now();
    const outcome = await this.#observed
      .run(observed, async () => this.#client[service]?.[method]?.(params, options))
      .then(
        (result) => ({ isSuccess: operation.reads || reportsSuccess(result), result }),
        (error: Error) => ({
          isSuccess: false,
          error: { name: error.name, message: messageOf(error) },
        }),
      );
    const durationMs = performance.now() - startedAt;
    const token = kind === 'real' && this.#client.getSessionToken();
    if (token) this.secrets.remember(token);
    const reply = observed.raw?.reply;
    return {
      ...outcome,
      ...observed,
      durationMs,
      recording: reply && this.#recorder?.save(found, reply),
    };
  }

  async close(): Promise<void> {
    this.#client.close();
    await this.exchange?.close();
  }

  /** Keeps the bodies of API calls. A login holds the password, so it passes unseen. */
  async #fetch(
    url: string,
    init: RequestInit & { body?: string },
  ): Promise<Pick<Response, 'status' | 'text'>> {
    const observed = this.#observed.getStore();
    if (!observed || !this.setup.interfaces.some((api) => new URL(api.url).href === url)) {
      return fetch(url, init);
    }
    const raw: CallReport['raw'] = { url, request: init.body ?? '' };
    observed.raw = raw;
    const response = await fetch(url, init);
    raw.status = response.status;
    return { status: response.status, text: async () => (raw.reply = await response.text()) };
  }
}
