const MONEY = new Intl.NumberFormat('en-GB', {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});

export function moneyText(amount: number): string {
  return MONEY.format(amount);
}

export function countText(count: number): string {
  return count.toLocaleString('en-GB');
}

/** In UTC, so that a report reads the same wherever it is opened. */
export function dateTimeText(time: number): string {
  return new Date(time).toISOString().slice(0, 16).replace('T', ' ');
}

export function timeText(time: number): string {
  return new Date(time).toISOString().slice(11, 19);
}

export function toneOf(amount: number): string {
  return amount > 0 ? 'gain' : amount < 0 ? 'loss' : '';
}
