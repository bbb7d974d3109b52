import type { BacktestWarning } from 'betfair-aping/runtime/entries/core';

/** The warnings that always read the same, by their codes. */
const MESSAGES = {
  OUTSIDE_WORK:
    'The bot came back from work outside the backtest, such as a model, at a moment that real time decided. Another run may differ. Wrap that work in client.holdTime',
  UNORDERED_HOLDS:
    'A promise given to client.holdTime waited seconds while a later one was ready, so their results now go back as they come. Another run may differ. Give holdTime one promise at a time',
  REAL_TIMER:
    'The bot waits on a real timer, such as setTimeout or setInterval, which does not follow recorded time. Use client.clock.sleep',
  REAL_DATE:
    "The bot reads Date.now() or new Date(), which is not the recording's time; use client.clock.now()",
  HOLE: 'A recording has a hole while the bot had orders, so they met prices that were old or trades that nobody saw',
  VOLUME_TAKEN_BACK:
    'Traded volume was taken back, as after a cancelled goal, so Betfair may have voided bets that are paid here',
  REVISED:
    'A reduction factor or a starting price that decides bets is changed, late or missing in a recording',
  VIRTUAL_OFFERS:
    'A recording has only displayed prices, which show the same money on several runners, so it may have been taken twice',
  CONFLATED:
    'A recording was made with conflation or a delayed key, so orders met prices that were old',
  NO_TRADES: 'A recording has offers but no trades, so resting orders hardly fill',
  LARGE_STAKE: "The bot's stakes are large for their market, and would have moved its prices",
  UNKNOWN_RULE:
    'A greyhound was removed outside Britain, where the rule is not known, so earlier bets are settled as in horse racing',
} as const;

export type WarningCode = keyof typeof MESSAGES;

export function warningOf(code: WarningCode): BacktestWarning {
  return { code, message: MESSAGES[code], count: 1 };
}
