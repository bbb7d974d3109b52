/** A market's runners by selection and handicap, in the order in which they were first seen. */
export class RunnerTable<Runner> {
  readonly all: Runner[] = [];
  readonly #byHandicap = new Map<number, Map<number, Runner>>();
  /** Those at handicap 0, which is most, are one look-up nearer. */
  readonly #level = new Map<number, Runner>();

  constructor(private readonly create: (selectionId: number, handicap: number) => Runner) {}

  /** A runner is made on first sight. */
  at(selectionId: number, handicap: number): Runner {
    let line = handicap === 0 ? this.#level : this.#byHandicap.get(handicap);
    if (!line) {
      line = new Map<number, Runner>();
      this.#byHandicap.set(handicap, line);
    }
    let runner = line.get(selectionId);
    if (!runner) {
      // Adding 0 turns -0 into 0.
      runner = this.create(selectionId, handicap + 0);
      line.set(selectionId, runner);
      this.all.push(runner);
    }
    return runner;
  }

  of({ id, hc }: { id: number; hc?: number }): Runner {
    return this.at(Number(id), Number(hc ?? 0));
  }
}
