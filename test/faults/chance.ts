import { SeededRandom } from 'betfair-aping/runtime/support/seeded-random';

/** Each fault, and how likely it is each time that it could happen. */
export const FAULTS = {
  slowCall: 0.04,
  refusedConnection: 0.015,
  requestCut: 0.015,
  replyCut: 0.02,
  requestLost: 0.008,
  replyLost: 0.012,
  gatewayErrorBefore: 0.01,
  gatewayErrorAfter: 0.01,
  vagueErrorAfter: 0.01,
  rateLimit: 0.02,
  driftingReply: 0.1,
  sessionExpiry: 0.03,
  loginThrottled: 0.04,
  loginUnknownCode: 0.03,
  loginUnexpectedError: 0.03,
  loginInternalError: 0.03,
  loginAccountState: 0.01,
  loginBan: 0.006,
  slowLine: 0.005,
  streamCut: 0.006,
  streamSilent: 0.002,
  silentSubscription: 0.002,
  segments: 0.3,
  heartbeatInCatchUp: 0.3,
  refusedClock: 0.12,
  streamRateLimit: 0.04,
  connectionLimit: 0.02,
  subscriptionLimit: 0.03,
  invalidSubscription: 0.02,
  slowConsumer: 0.02,
  busyConsumer: 0.02,
  pausedProcess: 0.02,
  storeHangs: 0.02,
  storeFails: 0.02,
  storeEmptied: 0.01,
  storeBareToken: 0.01,
  inOnRequest: 0.01,
  inOnResponse: 0.01,
  inOnLogin: 0.1,
  inOnDrift: 0.3,
  inTwoFactorCode: 0.1,
  inStreamOnError: 0.1,
  inRecord: 0.005,
  inLoop: 0.01,
  inKeeperOnError: 0.2,
  inKeeperOnAction: 0.5,
  // The rest strike only in the trading run.
  lateReply: 0.15,
  timeoutReport: 0.02,
  garbledReport: 0.03,
  streamOutage: 0.03,
  streamRefused: 0.006,
  newSubscription: 0.01,
  suspension: 0.03,
  haltInOnRequest: 0.01,
  botRestart: 0.01,
  botStop: 0.015,
};

export type FaultName = keyof typeof FAULTS;

/** Makes every choice of a run from its seed, and counts the faults that were reached. */
export class Chance extends SeededRandom {
  readonly reached: Record<string, number> = {};
  /** Scales every fault's likelihood. With 0 the faults have stopped. */
  intensity = 1;

  strikes(fault: FaultName) {
    if (this.intensity === 0 || this.fraction() >= FAULTS[fault] * this.intensity) return false;
    this.count(fault);
    return true;
  }

  count(name: string) {
    this.reached[name] = (this.reached[name] ?? 0) + 1;
  }

  oneOf<Item>(items: readonly Item[]) {
    return items[this.between(0, items.length - 1)]!;
  }
}
