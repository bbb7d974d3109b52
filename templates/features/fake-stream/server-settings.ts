import type { JsonObject } from 'betfair-aping/runtime/entries/core';
import type { FakeAccount } from 'betfair-aping/runtime/entries/testing';
import type { History } from './history';
import type { Relay, StreamSource } from './source';

/** What a stream server is made of. */
export interface ServerParts {
  source: StreamSource;
  api: { account: FakeAccount; maxCalls: number };
  /** Passes on market changes as they come, which is far quicker than comparing snapshots. */
  relay?: Relay | undefined;
  /** Its connections cannot fail, so it sends no heartbeats. */
  isLossless?: boolean | undefined;
}

/** What the connections of one server share. */
export interface ServerSettings extends ServerParts {
  readonly history: History;
  readonly marketsPerSegment: number;
  readonly marketLimit: number;
  readonly isLagging: boolean;
  heard(request: JsonObject): void;
  /** How many of these bytes may be sent before the connection is cut. */
  allowance(length: number): number;
}
