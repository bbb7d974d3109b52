import type { RiskLimits } from '../config/options';
import { RiskLimitError } from '../errors/errors';
import type { Clock } from '../support/clock';
import type { Call } from './call';
import { InstructionLimit } from './instruction-limit';
import type { MarketLookUp } from './known-markets';
import { LiabilityLimit } from './liability-limit';

/** These writes only ever lower the risk. */
const NEVER_BLOCKED = ['cancelOrders', 'heartbeat'];

function mayBeBlocked({ operation: { name, reads } }: Call): boolean {
  return !reads && !NEVER_BLOCKED.includes(name);
}

/** Holds writes to the `risk` option, and stops them while the client is halted. */
export class RiskGuard {
  isHalted: boolean = false;
  /** Each is there only if its option is set. */
  readonly liability: LiabilityLimit | undefined;
  readonly instructions: InstructionLimit | undefined;

  constructor({ maxOrderLiability, maxInstructionsPerHour }: RiskLimits, clock: Clock) {
    if (maxOrderLiability !== undefined) this.liability = new LiabilityLimit(maxOrderLiability);
    if (maxInstructionsPerHour !== undefined) {
      this.instructions = new InstructionLimit(maxInstructionsPerHour, clock);
    }
  }

  halts(call: Call): boolean {
    return this.isHalted && mayBeBlocked(call);
  }

  /** Why a call may not be sent now, if it may not. */
  objectionTo(call: Call): RiskLimitError | undefined {
    if (!mayBeBlocked(call)) return undefined;
    const { name } = call.operation;
    if (this.isHalted) return new RiskLimitError(name, 'halted', 'the client is halted');
    const tooLarge = this.liability?.objectionTo(call);
    if (tooLarge) return new RiskLimitError(name, 'maxOrderLiability', tooLarge);
    const tooMany = this.instructions?.objectionTo(call);
    return tooMany ? new RiskLimitError(name, 'maxInstructionsPerHour', tooMany) : undefined;
  }

  /** Looks up the markets whose kind decides whether these calls may go, if there are any. */
  lookUpMarkets(calls: readonly Call[], ask: MarketLookUp): Promise<unknown> | undefined {
    const { liability } = this;
    if (!liability || this.isHalted) return undefined;
    const lookUps = calls
      .filter((call) => mayBeBlocked(call) && liability.needsMarketKind(call))
      .map(({ params }) => liability.markets.lookUp(String(params.marketId), ask));
    return lookUps.length > 0 ? Promise.all(lookUps) : undefined;
  }
}
