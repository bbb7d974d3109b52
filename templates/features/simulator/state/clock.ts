const LONGEST_WAIT_MS = 3_600_000;

interface Task {
  dueAt: number;
  run: () => void;
}

export function isoOf(time: number): string;
export function isoOf(time: number | undefined): string | undefined;
export function isoOf(time: number | undefined): string | undefined {
  return time === undefined ? undefined : new Date(time).toISOString();
}

/** The simulator's time, which a test can move forward. */
export class Clock {
  #reading: number;
  /** When `#reading` was taken; absent while the clock stands still. */
  #readAt: number | undefined;
  /** Soonest first. */
  #tasks: Task[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    start: number,
    private readonly runs: boolean,
  ) {
    this.#reading = start;
    this.#readAt = runs ? performance.now() : undefined;
  }

  get now(): number {
    return Math.floor(this.#exactly);
  }

  /** Runs something later, and returns what calls it off. */
  after(milliseconds: number, run: () => void): () => void {
    const task = { dueAt: this.now + milliseconds, run };
    this.#tasks = [...this.#tasks, task].sort((left, right) => left.dueAt - right.dueAt);
    this.#wind();
    return () => void (this.#tasks = this.#tasks.filter((other) => other !== task));
  }

  /** Each task that falls due on the way sees the clock at its own time. */
  advance(milliseconds: number): void {
    this.#reading = this.#exactly;
    this.#readAt = undefined;
    const target = this.#reading + milliseconds;
    for (let [task] = this.#tasks; task && task.dueAt <= target; [task] = this.#tasks) {
      this.#tasks.shift();
      this.#reading = Math.max(this.#reading, task.dueAt);
      task.run();
    }
    this.#reading = target;
    if (this.runs) this.#readAt = performance.now();
    this.#wind();
  }

  stop(): void {
    this.#tasks = [];
    this.#wind();
  }

  get #exactly(): number {
    return this.#reading + (this.#readAt === undefined ? 0 : performance.now() - this.#readAt);
  }

  #wind(): void {
    clearTimeout(this.#timer);
    const [next] = this.#tasks;
    if (!next || !this.runs) return;
    const waitMs = Math.min(LONGEST_WAIT_MS, next.dueAt - this.now);
    this.#timer = setTimeout(() => this.advance(0), Math.max(0, waitMs)).unref();
  }
}
