import type { Timer } from '../support/clock';

/** A timer in a `TimerQueue`. */
export class QueuedTimer implements Timer {
  /** Its place in the heap, or -1 once it has left. */
  index: number = -1;

  constructor(
    private readonly queue: TimerQueue,
    readonly dueAt: number,
    readonly sequence: number,
    readonly run: () => void,
  ) {}

  cancel(): void {
    this.queue.remove(this);
  }
}

function comesBefore(left: QueuedTimer, right: QueuedTimer): boolean {
  return left.dueAt < right.dueAt || (left.dueAt === right.dueAt && left.sequence < right.sequence);
}

/** Timers by the time they are due, and then by the order in which they were set. A binary heap. */
export class TimerQueue {
  readonly #heap: QueuedTimer[] = [];
  #count = 0;

  get next(): QueuedTimer | undefined {
    return this.#heap.length > 0 ? this.#heap[0] : undefined;
  }

  add(dueAt: number, run: () => void): QueuedTimer {
    const timer = new QueuedTimer(this, dueAt, this.#count++, run);
    this.#heap.push(timer);
    this.#settle(timer, this.#heap.length - 1);
    return timer;
  }

  remove(timer: QueuedTimer): void {
    const { index } = timer;
    if (index < 0) return;
    timer.index = -1;
    const last = this.#heap.pop() as QueuedTimer;
    if (last !== timer) this.#settle(last, index);
  }

  /** Moves a timer from this place, up or down, to where it belongs. */
  #settle(timer: QueuedTimer, start: number): void {
    const heap = this.#heap;
    let index = start;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (!comesBefore(timer, heap[parent] as QueuedTimer)) break;
      this.#put(heap[parent] as QueuedTimer, index);
      index = parent;
    }
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (
        child + 1 < heap.length &&
        comesBefore(heap[child + 1] as QueuedTimer, heap[child] as QueuedTimer)
      ) {
        child++;
      }
      if (!comesBefore(heap[child] as QueuedTimer, timer)) break;
      this.#put(heap[child] as QueuedTimer, index);
      index = child;
    }
    this.#put(timer, index);
  }

  #put(timer: QueuedTimer, index: number): void {
    this.#heap[index] = timer;
    timer.index = index;
  }
}
