import { sumOf } from './collections';

/** Takes the floating-point noise out of an amount. Unlike `roundStake`, it lets NaN pass. */
export function roundMoney(amount: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(amount * 100) / 100 + 0;
}

/** Adds in pennies, so that the order of the rows makes no difference. */
export function sumOfMoney<Row>(rows: Iterable<Row>, amount: (row: Row) => number): number {
  return sumOf(rows, (row) => Math.round(amount(row) * 100)) / 100;
}
