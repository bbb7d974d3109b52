export type JsonObject = Record<string, unknown>;

const DATE_TIME =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-](?:[01]\d|2[0-3]):?[0-5]\d)$/;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isByte(value: unknown): value is number {
  return isI32(value) && value >= -128 && value <= 127;
}

export function isI32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** Beyond 2^53 a number has already been rounded, so it does not count. */
export function isI64(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

export function isDateTime(value: unknown): value is string {
  return typeof value === 'string' && DATE_TIME.test(value);
}

export function isMapOf(
  value: unknown,
  isItem: (item: unknown) => boolean,
  isKey?: (key: unknown) => boolean,
): boolean {
  if (!isObject(value)) return false;
  for (const key in value) {
    if (!isItem(value[key]) || (isKey && !isKey(key))) return false;
  }
  return true;
}

/** JSON spells every key as a string; this recovers a number or boolean. */
export function fromKey(key: unknown): unknown {
  if (key === 'true' || key === 'false') return key === 'true';
  return typeof key === 'string' && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(key) ? Number(key) : key;
}

/** With `present`, finds unknown fields without comparing any names. */
export function countKeys(value: JsonObject): number {
  let count = 0;
  for (const _key in value) count++;
  return count;
}

export function present(field: unknown): number {
  return field === undefined ? 0 : 1;
}

/** Reads a field, never mistaking `constructor` and its like on the prototype for one. */
export function fieldOf(value: JsonObject, name: string): unknown {
  const field = value[name];
  const mayBeInherited = typeof field === 'function' || name === '__proto__';
  return mayBeInherited && !Object.hasOwn(value, name) ? undefined : field;
}

/** Writes a field, even one named `__proto__`. */
export function setField(target: JsonObject, name: string, value: unknown): void {
  if (name !== '__proto__') target[name] = value;
  else {
    Object.defineProperty(target, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}
