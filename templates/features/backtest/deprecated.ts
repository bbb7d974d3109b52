// These were exported for the command's worker threads, which now use internal.ts.
import {
  ResultBuilder as Builder,
  type ResultRows as Rows,
} from 'betfair-aping/runtime/entries/core';
import type { BacktestPlan as Plan, RecordingGroup as Group } from './groups';
import * as internal from './internal';

/** @deprecated It serves the workers of `aping-gen backtest`. Use that command, or `backtest`. */
export const planBacktest: typeof internal.planBacktest = internal.planBacktest;

/** @deprecated It serves the workers of `aping-gen backtest`. Use that command, or `backtest`. */
export const readOpening: typeof internal.readOpening = internal.readOpening;

/** @deprecated It serves the workers of `aping-gen backtest`. Use that command, or `backtest`. */
export const runGroup: typeof internal.runGroup = internal.runGroup;

/** @deprecated It serves the workers of `aping-gen backtest`. Use that command, or `backtest`. */
export const ResultBuilder: typeof Builder = Builder;

/** @deprecated It serves the workers of `aping-gen backtest`. Use that command, or `backtest`. */
export type ResultBuilder = Builder;

/** @deprecated It serves the workers of `aping-gen backtest`. Use that command, or `backtest`. */
export type BacktestPlan = Plan;

/** @deprecated It serves the workers of `aping-gen backtest`. Use that command, or `backtest`. */
export type RecordingGroup = Group;

/** @deprecated It serves the workers of `aping-gen backtest`. Use that command, or `backtest`. */
export type ResultRows = Rows;
