import type { Doubt, FieldTest } from '../definition/rules';
import { fieldOf, isList, isObject, type JsonObject } from './primitives';

function distinctValues(items: unknown, field: string): { count: number; distinct: number } {
  const values = isList(items) ? items.filter(isObject).map((item) => item[field]) : [];
  return { count: values.length, distinct: new Set(values).size };
}

function holds(test: FieldTest, name: string, given: JsonObject, encoded: JsonObject): boolean {
  const value = fieldOf(encoded, name);
  if (value === undefined) {
    return test === 'absent' || (test === 'blank' && Object.hasOwn(given, name));
  }
  if (typeof test === 'string') {
    return test === 'empty'
      ? typeof value === 'object' && Object.keys(value ?? {}).length === 0
      : test === 'given';
  }
  if ('is' in test) return test.is.includes(value as string);
  if ('not' in test) return !test.not.includes(value as string);
  if ('mixes' in test) return distinctValues(value, test.mixes).distinct > 1;
  if ('repeats' in test) {
    const { count, distinct } = distinctValues(value, test.repeats);
    return distinct < count;
  }
  if (typeof value !== 'number') return false;
  if ('below' in test) return value < test.below;
  if ('atMost' in test) return value <= test.atMost;
  const scale = 10 ** test.decimalsOver;
  return Math.round(value * scale) / scale !== value;
}

/** Tells `report` of each field of one object that a rule finds doubtful. */
export function findDoubts(
  rules: readonly Doubt[],
  given: JsonObject,
  encoded: JsonObject,
  region: string | undefined,
  report: (field: string, says: string) => void,
): void {
  for (const { fields, test, when, regions, says } of rules) {
    for (const field of fields) {
      const applies =
        holds(test, field, given, encoded) &&
        (regions?.includes(region ?? '') ?? true) &&
        Object.entries(when ?? {}).every(([name, other]) => holds(other, name, given, encoded));
      if (applies) report(field, says);
    }
  }
}
