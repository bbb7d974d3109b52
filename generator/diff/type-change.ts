import type { Direction, Primitive, TypeRef } from '../model/model';
import type { TypeIndex } from '../model/type-index';
import { formatType } from '../model/type-ref';
import type { Reporter } from './change';

export interface Editions {
  before: TypeIndex;
  after: TypeIndex;
}

/** Each holds every value of the ones before it, and all are `number` in TypeScript. */
const NUMBERS: readonly Primitive[] = ['byte', 'i32', 'i64', 'float', 'double'];

export const READERS_NOTE =
  "Calls still compile, but code that reads a request, such as a fake's handler, may not.";

function withoutAliases(index: TypeIndex, unresolved: TypeRef): TypeRef {
  const type = index.resolve(unresolved);
  if ('name' in type) return type;
  const item = withoutAliases(index, type.item);
  return type.kind === 'map'
    ? { kind: 'map', key: withoutAliases(index, type.key), item }
    : { kind: type.kind, item };
}

/** Whether the TypeScript stays the same, and nothing that could be sent is now refused. */
function isHarmless(before: TypeRef, after: TypeRef, direction: Direction): boolean {
  const isReply = direction === 'reply';
  if (formatType(before) === formatType(after)) return true;
  if (before.kind === 'primitive' && after.kind === 'primitive') {
    const [from, to] = [NUMBERS.indexOf(before.name), NUMBERS.indexOf(after.name)];
    if (from !== -1 && to !== -1) return isReply || from <= to;
    return isReply && before.name === 'string' && after.name === 'dateTime';
  }
  if ('name' in before || 'name' in after) return false;
  const areArrays = [before, after].every(({ kind }) => kind === 'list' || kind === 'set');
  const keysOf = (type: TypeRef): string => (type.kind === 'map' ? formatType(type.key) : '');
  const isSameKind = before.kind === after.kind || (isReply && areArrays);
  return (
    isSameKind && keysOf(before) === keysOf(after) && isHarmless(before.item, after.item, direction)
  );
}

/** Programs both write and read either direction, in their fakes, so any new TypeScript type breaks. */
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
  const isSafe = isHarmless(before, after, direction);
  const message = `In ${direction === 'request' ? 'requests' : 'replies'}, the type changed from ${formatType(before)} to ${formatType(after)}.`;
  reporter.report(`${direction}-type-changed`, isSafe ? 'additive' : 'breaking', message);
}
