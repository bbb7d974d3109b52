import type { KeyMaterial } from '../config/options';
import type { MenuEventType } from '../market/menu';

export interface FakeExchangeOptions {
  /** The one application key accepted. */
  appKey?: string;
  /** A token that is live from the start. It also works as a bearer token. */
  sessionToken?: string;
  username?: string;
  /** What login expects, with any two-factor code on the end. */
  password?: string;
  /** Serves HTTPS. Certificate login then needs a certificate that `clientCa` signed. */
  tls?: {
    cert: KeyMaterial;
    key: KeyMaterial;
    clientCa?: KeyMaterial;
    /** Lets certificate login through with any certificate, whoever signed it. */
    acceptsAnyClient?: boolean;
  };
  /** The sports in the navigation menu. */
  menu?: MenuEventType[];
  /** Default: any free one. */
  port?: number;
  /** The same for the stream, which has a server of its own. */
  streamPort?: number;
  /** How many of the latest calls, and of the stream's requests, are kept. Default: all. */
  maxCalls?: number;
  /** A larger request is refused with status 413. Default: no limit. */
  maxBodyBytes?: number;
  /** Refuses a request whose `Host` names neither this server nor Betfair. Default: false. */
  checksHost?: boolean;
}

export const FAKE_OPTION_NAMES: readonly (keyof FakeExchangeOptions)[] = [
  'appKey',
  'sessionToken',
  'username',
  'password',
  'tls',
  'menu',
  'port',
  'streamPort',
  'maxCalls',
  'maxBodyBytes',
  'checksHost',
];

/** A call that reached the fake. */
export interface RecordedCall<Params = unknown> {
  /** The interface's name on the client, or `identity` or `navigation`. */
  service: string;
  operation: string;
  /** As sent. A login's password is left out. */
  params: Params;
  protocol: 'json-rpc' | 'rest';
  headers: Readonly<Record<string, string | string[] | undefined>>;
  /** True once it passed every check and was carried out, whatever became of the reply. */
  accepted: boolean;
  /** Why it was not accepted, such as `NO_SESSION` or `DSC-0018: marketId is mandatory, and missing`. */
  refusal?: string;
}

export type Fault = {
  /** Only requests that hold this operation. Default: any request but those to the login hosts. */
  operation?: string;
  /** How many requests it hits. Default: 1. */
  times?: number;
} & (
  | { kind: 'expired-token' }
  | ({
      /** Whether the call is carried out first. Default: `'before'`, so it is not. */
      when?: 'before' | 'after';
    } & ({ kind: 'delay'; ms: number } | { kind: 'drop' | 'unavailable' }))
);

/** Answers a write of orders with the status `TIMEOUT`, which does not say whether it took effect. */
export interface TimeoutFault {
  kind: 'timeout';
  /** Only this operation. Default: any that places, cancels, replaces or updates orders. */
  operation?: string;
  /** How many requests it hits. Default: 1. */
  times?: number;
  /** Whether the call is carried out first. Default: `'before'`, so it is not. */
  when?: 'before' | 'after';
}
