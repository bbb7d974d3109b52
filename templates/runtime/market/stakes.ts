/** In pennies. It keeps `2.3 - 1.3` from being taken for less than 1. */
const FLOAT_NOISE = 1e-6;

/** An amount in whole pennies, as the exchange wants it. A half goes away from zero. */
export function roundStake(
  amount: number,
  direction: 'nearest' | 'down' | 'up' = 'nearest',
): number {
  if (!Number.isFinite(amount)) throw new RangeError(`${amount} is not an amount of money`);
  const pennies = amount * 100;
  const rounded =
    direction === 'nearest'
      ? Math.sign(pennies) * Math.round(Math.abs(pennies) + FLOAT_NOISE)
      : direction === 'down'
        ? Math.floor(pennies + FLOAT_NOISE)
        : Math.ceil(pennies - FLOAT_NOISE);
  // Adding 0 turns -0 into 0.
  return rounded / 100 + 0;
}
