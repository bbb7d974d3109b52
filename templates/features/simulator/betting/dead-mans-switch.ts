import type { ActionPerformed, HeartbeatReport } from 'betfair-aping/heartbeat';
import type { Draft } from 'betfair-aping/runtime/testing/default-reply';
import type { World } from '../state/world';
import { cancelEverywhere } from './amending';

const SHORTEST_SECONDS = 10;
const LONGEST_SECONDS = 300;

/** Cancels the unmatched bets when a heartbeat is missed, and tells the next one. */
export class DeadMansSwitch {
  #disarm: (() => void) | undefined;
  #unreported: ActionPerformed = 'NONE';

  constructor(private readonly world: World) {}

  beat(preferredSeconds: number): Draft<HeartbeatReport> {
    this.#disarm?.();
    const actionPerformed = this.#unreported;
    this.#unreported = 'NONE';
    if (preferredSeconds === 0) return { actionPerformed, actualTimeoutSeconds: 0 };
    const seconds = Math.min(LONGEST_SECONDS, Math.max(SHORTEST_SECONDS, preferredSeconds));
    this.#disarm = this.world.clock.after(seconds * 1000, () => {
      this.#unreported = cancelEverywhere(this.world)
        ? 'ALL_BETS_CANCELLED'
        : 'SOME_BETS_NOT_CANCELLED';
    });
    return { actionPerformed, actualTimeoutSeconds: seconds };
  }
}
