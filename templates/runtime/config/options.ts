import type { BetfairError } from '../errors/errors';
import type { LoginResult } from '../errors/login-status';
import type { Clock } from '../support/clock';
import type { DriftKind } from '../validation/departure';
import type { Region } from './regions';
import type { TokenStore } from './token-store';

/** A certificate or key: its contents, not its path. */
export type KeyMaterial = string | Uint8Array;

export interface Credentials {
  username: string;
  password: string;
  /** The client certificate as PEM, with or without its key. Selects certificate login. */
  cert?: KeyMaterial | undefined;
  key?: KeyMaterial | undefined;
  /** The certificate and key as PKCS#12. Selects certificate login. */
  pfx?: Uint8Array | undefined;
  /** Unlocks `key` or `pfx`. */
  passphrase?: string | undefined;
  /** Gives the current two-factor code each time a password login needs one. */
  twoFactorCode?: (() => string | Promise<string>) | undefined;
}

/** Origins, such as `http://127.0.0.1:8080`, that replace the region's. */
export interface Endpoints {
  /** Also covers heartbeat and the navigation menu. */
  api?: string | undefined;
  identity?: string | undefined;
  certLogin?: string | undefined;
  /** `tls://host:port`, or `tcp://` on loopback. Once `api` is given, it has no default. */
  stream?: string | undefined;
}

/** One way in which a reply departs from the model. */
export interface Drift {
  operation: string;
  /** Where it first occurs, such as `[0].runners[3].runnerName`. */
  path: string;
  kind: DriftKind;
  message: string;
  /** How often it occurs in this reply. */
  count: number;
}

/** One HTTP request, with no secret in it. */
export interface RequestEvent {
  /** An operation's name, or `batch`, `login`, `keepAlive`, `logout` or `navigationMenu`. */
  operation: string;
  url: string;
  /** 1, then higher for retries and replays. */
  attempt: number;
  /** A copy of the parameters; for a batch, a list of operations and parameters. */
  params: unknown;
}

export interface ResponseEvent extends RequestEvent {
  durationMs: number;
  /** The HTTP status, when a reply came. */
  status: number | undefined;
  error: BetfairError | undefined;
}

/** The part of `fetch` that the client uses. */
export type Fetch = (
  url: string,
  init: {
    method: string;
    headers: Record<string, string>;
    body?: string;
    redirect: 'manual';
    signal: AbortSignal;
  },
) => Promise<{ status: number; body?: unknown; text(): Promise<string> }>;

/** Limits on what a client sends. A cancel is never blocked. */
export interface RiskLimits {
  /** The most that one order may lose: a back's stake, or a lay's liability. */
  maxOrderLiability?: number | undefined;
  /** The most instructions to send in one clock hour. Betfair charges for those over 5,000. */
  maxInstructionsPerHour?: number | undefined;
}

/** The options of a `BetfairClient`. An unknown one is refused. */
export interface ClientOptions {
  /** Your application key. A delayed key places real bets too. */
  appKey?: string | undefined;
  /** A session token that you already hold. */
  sessionToken?: string | undefined;
  /** With these the client logs in when it needs to, and keeps its token alive. */
  credentials?: Credentials | undefined;
  /** A web vendor's OAuth token, or a function that is asked again when the token expires. */
  accessToken?: string | (() => string | Promise<string>) | undefined;
  /** Lets several processes share one login. */
  tokenStore?: TokenStore | undefined;
  /** Default: with `credentials`, half the region's token life; otherwise never. */
  keepAliveIntervalMs?: number | undefined;
  /** Default: `'global'`. */
  region?: Region | undefined;
  /** Default: `'json-rpc'`, which heartbeats and batches always use. */
  protocol?: 'json-rpc' | 'rest' | undefined;
  endpoints?: Endpoints | undefined;
  /** The time a call may take in all, with queueing, login and retries. Default: 30,000. */
  timeoutMs?: number | undefined;
  /** How often a call is repeated when that is safe. Default: 2. */
  maxRetries?: number | undefined;
  /** The first pause before a retry; it doubles each time. Default: 200. */
  retryDelayMs?: number | undefined;
  /** What a request gets that the exchange would refuse, ignore in part, or read too widely. Default: `'warn'`. */
  requests?: 'warn' | 'strict' | undefined;
  /** What a reply that departs from the model does. Default: `'lenient'`. */
  responses?: 'lenient' | 'strict' | 'unchecked' | undefined;
  /** The largest reply accepted, after decompression. Default: 256 MiB. */
  maxResponseBytes?: number | undefined;
  /** An `http.Agent`, for proxies. It stays yours to destroy, and must never resend. */
  agent?: { destroy(): void } | undefined;
  /** Sends through this instead of `node:https`. It must never resend. Certificate login skips it. */
  fetch?: Fetch | undefined;
  /** Certificate authorities to trust instead of the system's, as PEM. */
  ca?: KeyMaterial | undefined;
  /** Replaces real time, for every wait and every reading of the time. */
  clock?: Clock | undefined;
  /** A write that would pass one of these throws a `RiskLimitError`, and is not sent. */
  risk?: RiskLimits | undefined;
  onDrift?: ((drift: Drift) => unknown) | undefined;
  onRequest?: ((event: RequestEvent) => unknown) | undefined;
  onResponse?: ((event: ResponseEvent) => unknown) | undefined;
  /** Hears of each login, automatic ones too. */
  onLogin?: ((login: Omit<LoginResult, 'sessionToken'>) => unknown) | undefined;
}

export interface CallOptions {
  /** The time this call may take in all. */
  timeoutMs?: number | undefined;
  signal?: AbortSignal | undefined;
  maxRetries?: number | undefined;
  /** Sends on a new connection, for when the idle ones may have gone silent. */
  freshConnection?: boolean | undefined;
}

export interface ProjectedOptions extends CallOptions {
  /** Types what the projections ask for as present, and counts its absence as drift. */
  projected: true;
}
