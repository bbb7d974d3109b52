import type { ActionPerformed, HeartbeatReport } from 'betfair-aping/heartbeat';
import type { Draft, Timer } from 'betfair-aping/runtime/entries/core';
import type { ExchangeState } from '../state/exchange-state';
import { cancelEverywhere } from './amending';

const MIN_SECONDS = 10;
const MAX_SECONDS = 300;

/** Cancels the unmatched bets when a heartbeat is missed, and tells the next one. */
export class DeadMansSwitch {
  #timer: Timer | undefined;
  #unreported: ActionPerformed = 'NONE';

  constructor(private readonly state: ExchangeState) {}

  beat(preferredSeconds: number): Draft<HeartbeatReport> {
    this.#timer?.cancel();
    const actionPerformed = this.#unreported;
    this.#unreported = 'NONE';
    if (preferredSeconds === 0) return { actionPerformed, actualTimeoutSeconds: 0 };
    const seconds = Math.min(MAX_SECONDS, Math.max(MIN_SECONDS, preferredSeconds));
    this.#timer = this.state.clock.after(seconds * 1000, () => {
      this.#unreported = cancelEverywhere(this.state)
        ? 'ALL_BETS_CANCELLED'
        : 'SOME_BETS_NOT_CANCELLED';
    });
    return { actionPerformed, actualTimeoutSeconds: seconds };
  }
}
