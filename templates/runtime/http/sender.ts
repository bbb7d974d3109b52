import type { RequestEvent, ResponseEvent } from '../config/options';
import type { Settings } from '../config/settings';
import type { BetfairError } from '../errors/errors';
import { shielded } from '../support/notify';
import type { Secrets } from '../support/secrets';
import type { Deadline } from './deadline';
import { FetchTransport } from './fetch-transport';
import { networkFor } from './network';
import { NodeTransport } from './node-transport';
import {
  type HttpReply,
  type HttpRequest,
  PLATFORM_RESENDS,
  RecalledError,
  type Transport,
} from './transport';

/** One request, and the way to read its reply. */
export interface RoundTrip<Value> {
  request: HttpRequest;
  attempt: number;
  /** The parameters as hooks may see them. Only called when there is a hook. */
  describe(): unknown;
  /** Interprets the reply, throwing a `BetfairError` if it is a failure. */
  read(reply: HttpReply): Value;
}

/** The one way out of a client: it picks the transport and tells the hooks. */
export class HttpSender {
  readonly #settings: Settings;
  readonly #isDirect: boolean;
  readonly #node: Transport;
  readonly #preferred: Transport;
  readonly #forWrites: Transport;
  readonly #onRequest: ((event: RequestEvent) => void) | undefined;
  readonly #onResponse: ((event: ResponseEvent) => void) | undefined;

  constructor(settings: Settings, secrets: Secrets) {
    const { fetch, maxResponseBytes, onRequest, onResponse } = settings;
    this.#settings = settings;
    this.#isDirect = !fetch && !settings.agent;
    this.#node = new NodeTransport(settings);
    this.#preferred = fetch ? new FetchTransport(fetch, maxResponseBytes) : this.#node;
    this.#forWrites =
      PLATFORM_RESENDS && Object.is(fetch, globalThis.fetch) ? this.#node : this.#preferred;
    this.#onRequest = onRequest && shielded('onRequest', onRequest, secrets);
    this.#onResponse = onResponse && shielded('onResponse', onResponse, secrets);
  }

  async send<Value>(trip: RoundTrip<Value>, deadline: Deadline): Promise<Value> {
    const { request, attempt } = trip;
    const transport = this.#transportFor(request);
    if (deadline.hasEnded) throw deadline.error(false);
    if (!this.#onRequest && !this.#onResponse) {
      return trip.read(await transport.send(request, deadline));
    }

    const url = request.origin.href + request.path;
    const event = { operation: deadline.label, url, attempt, params: trip.describe() };
    this.#onRequest?.(event);
    const startedAt = this.#settings.clock.elapsedMs();
    let status: number | undefined;
    let error: BetfairError | undefined;
    try {
      // The hook may have halted the client.
      if (request.recall?.aborted) throw new RecalledError();
      const reply = await transport.send(request, deadline);
      status = reply.status;
      return trip.read(reply);
    } catch (failure) {
      error = failure as BetfairError;
      throw failure;
    } finally {
      this.#onResponse?.({
        ...event,
        durationMs: this.#settings.clock.elapsedMs() - startedAt,
        status,
        error,
      });
    }
  }

  close(): void {
    this.#node.close();
    this.#preferred.close();
  }

  #transportFor(request: HttpRequest): Pick<Transport, 'send'> {
    const inMemory = this.#isDirect && networkFor(this.#settings, request.origin);
    if (inMemory) return inMemory;
    if (request.certificate) return this.#node;
    return request.isRepeatable ? this.#preferred : this.#forWrites;
  }
}
