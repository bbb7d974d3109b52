import { didYouMean } from '../../templates/runtime/support/suggest';
import { type Diagnostic, InputError } from '../support/diagnostics';
import type { Change } from './change';

/** The `PATH:RULE` that accepts a change. */
export function acceptEntryOf({ path, rule }: Change): string {
  return `${path}:${rule}`;
}

/** Throws an `InputError` unless each entry has a path and a rule. A path may hold a colon itself. */
export function checkAcceptEntries(entries: readonly string[]): void {
  if (!Array.isArray(entries)) throw InputError.of('accept must be a list of PATH:RULE entries');
  const malformed = entries.filter(
    (entry) => typeof entry !== 'string' || !/^.+:[^:]+$/s.test(entry),
  );
  if (malformed.length === 0) return;
  throw new InputError(
    malformed.map((entry) => ({
      severity: 'error',
      message: `an accept entry is PATH:RULE, such as SportsAPING.Runner.status:field-removed, and ${JSON.stringify(entry)} is not`,
    })),
  );
}

/** Marks the changes that were reviewed, and warns of each entry that names none. */
export function acceptChanges(changes: Change[], entries: readonly string[]): Diagnostic[] {
  const unmatched = new Set(entries);
  for (const change of changes) {
    const entry = acceptEntryOf(change);
    if (entries.includes(entry)) change.accepted = true;
    unmatched.delete(entry);
  }
  const open = changes.filter(({ accepted }) => !accepted).map(acceptEntryOf);
  return [...unmatched].map((entry) => ({
    severity: 'warning',
    message: `the accept entry ${JSON.stringify(entry)} matches no change${didYouMean(entry, open)}`,
  }));
}
