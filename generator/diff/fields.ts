import type { Direction, Field } from '../model/model';
import { formOf } from '../model/type-ref';
import { compareDocs, pairByName, type Reporter } from './change';
import { compareLimits } from './limits';
import { compareTypes, type Editions, READERS_NOTE } from './type-change';

/** For each direction that the owner travels in, the operations that carry it. */
export type Reach = ReadonlyMap<Direction, string[]>;

function compareInDirection(
  editions: Editions,
  before: Field,
  after: Field,
  direction: Direction,
  reporter: Reporter,
): void {
  const [was, is] = [formOf(before, direction), formOf(after, direction)];
  compareTypes(editions, { before: was.type, after: is.type }, direction, reporter);
  if (was.mandatory !== is.mandatory) {
    // A request breaks either way: callers must now send it, or a handler can no longer count on it.
    const breaks = direction === 'request' || !is.mandatory;
    const state = is.mandatory ? 'mandatory' : 'optional';
    const note = direction === 'request' && !is.mandatory ? ` ${READERS_NOTE}` : '';
    reporter.report(
      `${direction}-field-became-${state}`,
      breaks ? 'breaking' : 'additive',
      `The ${direction} field is now ${state}.${note}`,
    );
  }
  if (direction === 'request') compareLimits(before.limits, after.limits, reporter);
}

export function compareFields(
  editions: Editions,
  fields: Record<keyof Editions, readonly Field[]>,
  reach: Reach,
  owner: Reporter,
): void {
  pairByName(fields.before, fields.after, {
    removed: ({ name }) =>
      owner.at(name).report('field-removed', 'breaking', 'The field was removed.'),
    added: ({ name, mandatory }) => {
      const senders = reach.get('request');
      if (mandatory && senders) {
        owner
          .at(name, senders)
          .report(
            'mandatory-request-field-added',
            'breaking',
            'A mandatory field was added, which requests must now hold.',
          );
      } else {
        owner.at(name).report('field-added', 'additive', 'The field was added.');
      }
    },
    kept: (before, after) => {
      compareDocs(before, after, owner.at(after.name));
      for (const [direction, operations] of reach) {
        compareInDirection(editions, before, after, direction, owner.at(after.name, operations));
      }
    },
  });
}
