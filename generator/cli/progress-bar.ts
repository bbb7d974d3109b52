const WIDTH = 30;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\u001b[K';

function durationText(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 90) return `${seconds} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function progressLine(share: number, elapsedMs: number): string {
  const bar = '#'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '-');
  const left = share > 0 ? `, about ${durationText((elapsedMs * (1 - share)) / share)} left` : '';
  return `[${bar}] ${Math.floor(share * 100)}%${left}`;
}

/** One line on standard error that is drawn over itself. It draws nothing unless that is a terminal. */
export class ProgressBar {
  readonly #startedAt = performance.now();
  #drawnAt = -Infinity;

  show(share: number): void {
    const now = performance.now();
    if (!process.stderr.isTTY || now - this.#drawnAt < REDRAW_MS) return;
    this.#drawnAt = now;
    process.stderr.write(CLEAR_LINE + progressLine(Math.min(1, share), now - this.#startedAt));
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
