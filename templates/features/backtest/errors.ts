import {
  BetfairError,
  type CheckedBacktestResult,
  isoOf,
} from 'betfair-aping/runtime/entries/core';

/** The bot threw, or could not be run to the end. */
export class BacktestError extends BetfairError {
  override readonly name = 'BacktestError';
  /** The result of the groups that had finished. */
  partialResult?: CheckedBacktestResult;

  constructor(
    problem: string,
    /** The market that the bot last heard of, or last called about. */
    readonly marketId: string | undefined,
    /** The recorded time, in epoch milliseconds. */
    readonly time: number,
    cause?: unknown,
  ) {
    const where = marketId === undefined ? '' : ` in market ${marketId}`;
    super(
      `The backtest stopped${where} at ${isoOf(time)}: ${problem}`,
      cause === undefined ? undefined : { cause },
    );
  }
}
