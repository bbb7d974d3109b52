/** Takes the floating-point noise out of an amount. Unlike `roundStake`, it lets NaN pass. */
export function roundMoney(amount: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(amount * 100) / 100 + 0;
}
