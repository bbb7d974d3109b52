import type { JsonObject } from 'betfair-aping/runtime/entries/core';
import type { FakeAccount } from 'betfair-aping/runtime/entries/testing';
import type { History } from './history';
import type { Relay, StreamSource } from './source';

/** What the stream needs of the API's server. */
export interface ApiParts {
  account: FakeAccount;
  maxCalls: number;
}

/** What the connections of one server share. */
export interface ServerSettings {
  readonly source: StreamSource;
  readonly api: ApiParts;
  /** Forwards market changes as they come, which is far quicker than comparing snapshots. */
  readonly relay: Relay | undefined;
  /** Its connections cannot fail, so it sends no heartbeats. */
  readonly isLossless: boolean;
  readonly history: History;
  readonly marketsPerSegment: number;
  readonly marketLimit: number;
  readonly isLagging: boolean;
  heard(request: JsonObject): void;
  /** How many of these bytes may be sent before the connection is cut. */
  allowance(length: number): number;
}
