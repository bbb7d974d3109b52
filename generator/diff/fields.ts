import { isDeepStrictEqual } from 'node:util';
import type { Limits } from '../../templates/runtime/definition/rules';
import type { Direction, Field } from '../model/model';
import { formOf } from '../model/type-ref';
import { compareDocs, pairByName, type Reporter } from './change';
import { compareTypes, type Editions } from './type-change';

/** For each direction that the owner travels in, the operations that carry it. */
export type Reach = ReadonlyMap<Direction, string[]>;

function isTighter(before: Limits, after: Limits): boolean {
  const floors = (['minimum', 'minItems'] as const).some(
    (key) => (after[key] ?? -Infinity) > (before[key] ?? -Infinity),
  );
  const ceilings = (['maximum', 'maxLength', 'maxItems'] as const).some(
    (key) => (after[key] ?? Infinity) < (before[key] ?? Infinity),
  );
  const others = (['pattern', 'requires', 'maxItemsByRegion'] as const).some(
    (key) => after[key] !== undefined && !isDeepStrictEqual(after[key], before[key]),
  );
  return floors || ceilings || others;
}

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
    // Callers must now send it, or can no longer count on receiving it.
    const breaks = is.mandatory === (direction === 'request');
    const state = is.mandatory ? 'mandatory' : 'optional';
    reporter.report(
      `${direction}-field-became-${state}`,
      breaks ? 'breaking' : 'additive',
      `The ${direction} field is now ${state}.`,
    );
  }
  const [oldLimits, newLimits] = [before.limits ?? {}, after.limits ?? {}];
  if (direction === 'reply' || isDeepStrictEqual(oldLimits, newLimits)) return;
  if (isTighter(oldLimits, newLimits)) {
    reporter.report(
      'limit-tightened',
      'breaking',
      'Some values that were accepted are now refused.',
    );
  } else {
    reporter.report(
      'limit-loosened',
      'additive',
      'Some values that were refused are now accepted.',
    );
  }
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
