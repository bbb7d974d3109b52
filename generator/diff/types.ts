import { isDeepStrictEqual } from 'node:util';
import type { DataType, Direction, EnumValue, ExceptionType, SimpleType } from '../model/model';
import type { TypeIndex } from '../model/type-index';
import { compareDocs, pairByName, type Reporter } from './change';
import { compareFields, type Reach } from './fields';
import { levelOfDoubts } from './settings';
import { compareTypes, type Editions } from './type-change';

type Declared = DataType | SimpleType | ExceptionType;

const DIRECTIONS: readonly Direction[] = ['request', 'reply'];

function operationsUsing(
  { before, after }: Editions,
  name: string,
  directions: readonly Direction[],
): string[] {
  const users = [before, after].flatMap((index) =>
    directions.flatMap((direction) => index.operationsUsing(name, direction)),
  );
  return [...new Set(users)].sort();
}

/** The old edition decides the directions: only programs that exist can break. */
function reachOf(editions: Editions, name: string): Reach {
  const used = DIRECTIONS.filter((direction) => editions.before.travels(name, direction));
  const directions = used.length > 0 ? used : (['reply'] as const);
  return new Map(
    directions.map((direction) => [direction, operationsUsing(editions, name, [direction])]),
  );
}

function kindOf(type: Declared): string {
  if ('fields' in type) return 'prefix' in type ? 'exception' : 'data type';
  return type.values ? 'enum' : 'simple type';
}

function compareValues(
  before: EnumValue[],
  after: EnumValue[],
  reach: Reach,
  owner: Reporter,
): void {
  const caution = reach.has('reply')
    ? ' Replies may now hold it, so check exhaustive switches.'
    : '';
  pairByName(before, after, {
    removed: ({ name }) =>
      owner.at(name).report('enum-value-removed', 'breaking', 'The value was removed.'),
    added: ({ name }) =>
      owner.at(name).report('enum-value-added', 'additive', `The value was added.${caution}`),
    kept: (was, is) => {
      const reporter = owner.at(is.name);
      compareDocs(was, is, reporter);
      if (was.id !== is.id) {
        const message = `The id changed from ${was.id ?? 'none'} to ${is.id ?? 'none'}.`;
        reporter.report('enum-id-changed', was.id === undefined ? 'additive' : 'breaking', message);
      }
      if (was.replyOnly !== is.replyOnly) {
        const message = `Requests may ${is.replyOnly ? 'no longer' : 'now'} hold the value.`;
        reporter.report(
          'enum-value-direction-changed',
          is.replyOnly ? 'breaking' : 'additive',
          message,
        );
      }
    },
  });
}

function compareDeclared(
  editions: Editions,
  before: Declared,
  after: Declared,
  reporter: Reporter,
): void {
  const reach = reachOf(editions, before.name);
  if (!('inline' in after)) compareDocs(before, after, reporter);
  if ('fields' in before && 'fields' in after && kindOf(before) === kindOf(after)) {
    compareFields(editions, { before: before.fields, after: after.fields }, reach, reporter);
    if (!isDeepStrictEqual(before.doubts, after.doubts)) {
      reporter.report(
        'setting-changed',
        levelOfDoubts(before.doubts, after.doubts),
        '"doubts" changed in services.json.',
      );
    }
    if ('prefix' in before && 'prefix' in after && before.prefix !== after.prefix) {
      reporter.report(
        'exception-prefix-changed',
        'breaking',
        `The prefix changed from ${before.prefix} to ${after.prefix}.`,
      );
    }
  } else if ('fields' in before || 'fields' in after || kindOf(before) !== kindOf(after)) {
    reporter.report(
      'type-kind-changed',
      'breaking',
      `Its kind changed from ${kindOf(before)} to ${kindOf(after)}.`,
    );
  } else if (before.values && after.values) {
    compareValues(before.values, after.values, reach, reporter);
  } else {
    for (const direction of reach.keys()) {
      compareTypes(editions, { before: before.type, after: after.type }, direction, reporter);
    }
  }
}

function declaredIn({ api }: TypeIndex): Declared[] {
  return [...api.simpleTypes, ...api.dataTypes, ...api.exceptions];
}

export function compareDeclarations(editions: Editions, root: Reporter): void {
  const at = (name: string): Reporter => root.at(name, operationsUsing(editions, name, DIRECTIONS));
  pairByName(declaredIn(editions.before), declaredIn(editions.after), {
    removed: (type) =>
      at(type.name).report('type-removed', 'breaking', `The ${kindOf(type)} was removed.`),
    added: (type) =>
      at(type.name).report('type-added', 'additive', `The ${kindOf(type)} was added.`),
    kept: (before, after) => compareDeclared(editions, before, after, at(after.name)),
  });
  pairByName(editions.before.api.events, editions.after.api.events, {
    removed: ({ name }) =>
      root.at(name).report('event-removed', 'breaking', 'The event was removed.'),
    added: ({ name }) => root.at(name).report('event-added', 'additive', 'The event was added.'),
    kept: (before, after) => {
      compareDocs(before, after, root.at(after.name));
      compareFields(
        editions,
        { before: before.fields, after: after.fields },
        new Map([['reply', []]]),
        root.at(after.name),
      );
    },
  });
}
