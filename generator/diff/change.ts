import type { Definition } from '../model/model';

export type Level = 'breaking' | 'additive' | 'docs';
export type Bump = 'major' | 'minor' | 'patch' | 'none';

/** Most serious first. */
export const LEVELS: readonly Level[] = ['breaking', 'additive', 'docs'];

export interface Change {
  rule: string;
  level: Level;
  /** Such as `SportsAPING.Runner.status`. */
  path: string;
  message: string;
  /** The operations that the change reaches. */
  operations: string[];
  /** Present when an `accept` entry names the change, so that it does not fail `aping-gen diff`. */
  accepted?: true;
}

/** Records changes at one place in an interface. */
export class Reporter {
  constructor(
    private readonly changes: Change[],
    private readonly path: string,
    private readonly operations: string[] = [],
  ) {}

  at(name: string, operations: string[] = this.operations): Reporter {
    return new Reporter(this.changes, this.path ? `${this.path}.${name}` : name, operations);
  }

  report(rule: string, level: Level, message: string): void {
    this.changes.push({ rule, level, path: this.path, message, operations: this.operations });
  }
}

interface PairHandlers<Item> {
  removed(item: Item): void;
  added(item: Item): void;
  kept(before: Item, after: Item): void;
}

/** Pairs two lists by name, so that their order does not matter. */
export function pairByName<Item extends { name: string }>(
  before: readonly Item[],
  after: readonly Item[],
  handlers: PairHandlers<Item>,
): void {
  const remaining = new Map(after.map((item) => [item.name, item]));
  for (const item of before) {
    const match = remaining.get(item.name);
    remaining.delete(item.name);
    if (match) handlers.kept(item, match);
    else handlers.removed(item);
  }
  for (const item of remaining.values()) handlers.added(item);
}

type Documented = Partial<Pick<Definition, 'description' | 'since' | 'deprecated' | 'errata'>>;

export function compareDocs(before: Documented, after: Documented, reporter: Reporter): void {
  const differs = (key: keyof Documented): boolean => {
    const [left, right] = [before[key], after[key]].map((text) =>
      String(text ?? '').replace(/\s+/g, ' '),
    );
    return left !== right;
  };
  if (differs('description') || differs('errata')) {
    reporter.report('description-changed', 'docs', 'The description changed.');
  }
  if (differs('since')) {
    reporter.report(
      'since-changed',
      'docs',
      `"since" changed from ${before.since ?? 'nothing'} to ${after.since ?? 'nothing'}.`,
    );
  }
  if (!differs('deprecated')) return;
  // Semantic versioning asks for a minor release when something is deprecated.
  if (before.deprecated === undefined) {
    reporter.report('deprecated', 'additive', `Deprecated: ${after.deprecated}`);
  } else reporter.report('deprecation-changed', 'docs', 'The deprecation was reworded or lifted.');
}
