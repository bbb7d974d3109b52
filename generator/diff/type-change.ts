import type { Direction, Primitive, TypeRef } from '../model/model';
import type { TypeIndex } from '../model/type-index';
import { formatType, isPrimitive } from '../model/type-ref';
import type { Reporter } from './change';

export interface Editions {
  before: TypeIndex;
  after: TypeIndex;
}

/** Each holds every value of the ones before it, and all are `number` in TypeScript. */
const NUMBERS: readonly Primitive[] = ['byte', 'i32', 'i64', 'float', 'double'];

function withoutAliases(index: TypeIndex, unresolved: TypeRef): TypeRef {
  const type = index.resolve(unresolved);
  if ('name' in type) return type;
  const item = withoutAliases(index, type.item);
  return type.kind === 'map'
    ? { kind: 'map', key: withoutAliases(index, type.key), item }
    : { kind: type.kind, item };
}

/** Whether every value of `narrow` is a value of `wide`, for code written in that direction. */
function fits(
  narrow: TypeRef,
  wide: TypeRef,
  narrowIndex: TypeIndex,
  direction: Direction,
): boolean {
  const inner = (left: TypeRef, right: TypeRef): boolean =>
    fits(left, right, narrowIndex, direction);
  if (formatType(narrow) === formatType(wide) || isPrimitive(wide, 'anyType')) return true;
  if (wide.kind === 'nullable') {
    return inner(narrow.kind === 'nullable' ? narrow.item : narrow, wide.item);
  }
  if (narrow.kind === 'named') {
    return isPrimitive(wide, 'string') && narrowIndex.simpleType(narrow.name) !== undefined;
  }
  if (narrow.kind === 'primitive') {
    if (wide.kind !== 'primitive') return false;
    const [from, to] = [NUMBERS.indexOf(narrow.name), NUMBERS.indexOf(wide.name)];
    if (from !== -1 && to !== -1) return from <= to || direction === 'reply';
    return direction === 'reply' && narrow.name === 'dateTime' && wide.name === 'string';
  }
  if (narrow.kind === 'map') {
    return (
      wide.kind === 'map' &&
      formatType(narrow.key) === formatType(wide.key) &&
      inner(narrow.item, wide.item)
    );
  }
  if (narrow.kind === 'nullable' || (wide.kind !== 'list' && wide.kind !== 'set')) return false;
  const losesSets = direction === 'request' && narrow.kind === 'set' && wide.kind === 'list';
  return !losesSets && inner(narrow.item, wide.item);
}

/** A request's type may widen, and a reply's may narrow. Anything else breaks. */
export function compareTypes(
  editions: Editions,
  types: Record<keyof Editions, TypeRef>,
  direction: Direction,
  reporter: Reporter,
): void {
  const before = withoutAliases(editions.before, types.before);
  const after = withoutAliases(editions.after, types.after);
  if (formatType(before) === formatType(after)) {
    const [from, to] = [formatType(types.before), formatType(types.after)];
    if (from !== to) {
      reporter.report(
        'type-respelt',
        'docs',
        `The type ${from} is now spelt ${to}, which means the same.`,
      );
    }
    return;
  }
  const isSafe =
    direction === 'request'
      ? fits(before, after, editions.before, direction)
      : isPrimitive(before, 'void') || fits(after, before, editions.after, direction);
  const message = `In ${direction === 'request' ? 'requests' : 'replies'}, the type changed from ${formatType(before)} to ${formatType(after)}.`;
  reporter.report(`${direction}-type-changed`, isSafe ? 'additive' : 'breaking', message);
}
