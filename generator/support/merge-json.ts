import { fieldOf, isList, isObject, setField } from '../../templates/runtime/validation/primitives';

type ListMerger = (key: string, base: unknown[], over: unknown[]) => unknown[];

/** Lays one JSON value over another: objects merge, `null` removes a key, and the rest replaces. */
export function mergeJson(base: unknown, over: unknown, mergeLists?: ListMerger): unknown {
  if (!isObject(base) || !isObject(over)) return over;
  const merged = { ...base };
  for (const [key, value] of Object.entries(over)) {
    const under = fieldOf(base, key);
    if (value === null) delete merged[key];
    else if (mergeLists && isList(under) && isList(value)) {
      setField(merged, key, mergeLists(key, under, value));
    } else if (value !== undefined) setField(merged, key, mergeJson(under, value, mergeLists));
  }
  return merged;
}
