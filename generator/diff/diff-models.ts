import { isDeepStrictEqual } from 'node:util';
import { planInterfaces } from '../emit/plan';
import type { Interface, Model } from '../model/model';
import { routesOf } from '../model/services';
import { TypeIndex } from '../model/type-index';
import type { Diagnostic } from '../support/diagnostics';
import { compareText } from '../support/text';
import { acceptChanges, checkAcceptEntries } from './accept';
import {
  type Bump,
  type Change,
  compareDocs,
  type Level,
  LEVELS,
  pairByName,
  Reporter,
} from './change';
import { compareFeatures } from './features';
import { compareGeneratedCode } from './generated-code';
import { compareOperations } from './operations';
import { compareDeclarations } from './types';

export interface DiffResult {
  /** The semantic version step that the generated package needs. */
  bump: Bump;
  /** Most serious first, then by path. */
  changes: Change[];
  /** Present when an `accept` entry matches no change. */
  warnings?: Diagnostic[];
}

const BUMPS: Readonly<Record<Level, Bump>> = {
  breaking: 'major',
  additive: 'minor',
  docs: 'patch',
};

function compareInterface(before: Interface, after: Interface, reporter: Reporter): void {
  compareDocs(before, after, reporter);
  if (!isDeepStrictEqual([routesOf(before), before.service], [routesOf(after), after.service])) {
    const { methodPrefix, jsonRpcPath } = routesOf(after);
    reporter.report(
      'route-changed',
      'breaking',
      `Its address or name changed: it is now ${after.service.name}, ${methodPrefix} at ${jsonRpcPath}.`,
    );
  } else if (before.version !== after.version) {
    reporter.report(
      'version-changed',
      'docs',
      `The version changed from ${before.version} to ${after.version}.`,
    );
  }
  const editions = { before: new TypeIndex(before), after: new TypeIndex(after) };
  compareOperations(editions, reporter);
  compareDeclarations(editions, reporter);
}

function bySeriousness(left: Change, right: Change): number {
  const byLevel = LEVELS.indexOf(left.level) - LEVELS.indexOf(right.level);
  return byLevel || compareText(left.path, right.path) || compareText(left.rule, right.rule);
}

export interface DiffOptions {
  /** Features that the package leaves out anyway, so that losing one is no change. */
  without?: readonly string[];
  /** Changes that were reviewed, each as `PATH:RULE`. They are still listed, and still set the bump. */
  accept?: readonly string[];
}

/** What changed between two models, and whom it breaks. */
export function diffModels(before: Model, after: Model, options: DiffOptions = {}): DiffResult {
  const { accept = [] } = options;
  checkAcceptEntries(accept);
  const changes: Change[] = [];
  const root = new Reporter(changes, '');
  const whole = ({ name, operations }: Interface): Reporter =>
    root.at(
      name,
      operations.map((operation) => operation.name),
    );
  pairByName(before.interfaces, after.interfaces, {
    removed: (api) =>
      whole(api).report('interface-removed', 'breaking', 'The interface was removed.'),
    added: (api) => whole(api).report('interface-added', 'additive', 'The interface was added.'),
    kept: (was, is) => compareInterface(was, is, root.at(is.name)),
  });
  const newPlans = planInterfaces(after);
  for (const plan of planInterfaces(before)) {
    const current = newPlans.find(({ api }) => api.name === plan.api.name);
    if (current) compareGeneratedCode(plan, current, root.at(plan.api.name));
  }
  compareFeatures(before, after, options.without ?? [], changes);
  const [worst] = changes.sort(bySeriousness);
  const warnings = acceptChanges(changes, accept);
  return {
    bump: worst ? BUMPS[worst.level] : 'none',
    changes,
    ...(warnings.length > 0 && { warnings }),
  };
}
