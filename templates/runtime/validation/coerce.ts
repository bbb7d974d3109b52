import type { PrimitiveShape } from '../definition/shapes';
import { describeValue, PRIMITIVE_NAMES, tagOf } from './describe';
import { fromKey, isByte, isDateTime, isI32, isI64, isList } from './primitives';

const MAX_JSON_DEPTH = 100;
const EXACT_DIGITS = 15;

function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value !== 'string' && typeof value !== 'bigint') return undefined;
  const text = String(value);
  const number = fromKey(text);
  if (typeof number !== 'number' || !Number.isFinite(number)) return undefined;
  const digits = text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  return digits.length <= EXACT_DIGITS || String(number) === text ? number : undefined;
}

function toInteger(value: unknown, fits: (number: unknown) => boolean): number | undefined {
  const number = toNumber(value);
  return fits(number) ? number : undefined;
}

function toDateTime(value: unknown): string | undefined {
  if (typeof value !== 'string') {
    const text: unknown = tagOf(value) === 'Date' ? (value as Date).toJSON() : undefined;
    return isDateTime(text) ? text : undefined;
  }
  const text = value.replace(/^(.{10}T\d\d:\d\d)(?=[Z+-])/, '$1:00');
  if (!isDateTime(text)) return undefined;
  // Date would quietly turn 30 February into March.
  const day = text.slice(0, 10);
  return new Date(`${day}T00:00:00Z`).toISOString().startsWith(day) ? text : undefined;
}

function isJson(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (depth > MAX_JSON_DEPTH) return false;
  if (isList(value)) return value.every((item) => isJson(item, depth + 1));
  if (tagOf(value) !== 'Object') return toDateTime(value) !== undefined;
  return Object.values(value as object).every(
    (item) => item === undefined || isJson(item, depth + 1),
  );
}

/** The value in its declared type, or `undefined` when no lossless reading exists. */
export function coerce(value: unknown, shape: PrimitiveShape): unknown {
  switch (shape) {
    case 'string':
      if (typeof value === 'string') return value;
      return isI64(value) || typeof value === 'bigint' ? String(value) : undefined;
    case 'bool':
      if (value === true || value === 'true') return true;
      return value === false || value === 'false' ? false : undefined;
    case 'byte':
      return toInteger(value, isByte);
    case 'i32':
      return toInteger(value, isI32);
    case 'i64':
      return toInteger(value, isI64);
    case 'float':
    case 'double':
      return toNumber(value);
    case 'dateTime':
      return toDateTime(value);
    case 'anyType':
      return isJson(value, 0) ? JSON.parse(JSON.stringify(value)) : undefined;
    case 'void':
      return undefined;
  }
}

export function explainRefusal(value: unknown, shape: PrimitiveShape): string {
  const expected =
    shape === 'dateTime' ? `a Date or ${PRIMITIVE_NAMES[shape]}` : PRIMITIVE_NAMES[shape];
  const message = `expected ${expected}, got ${describeValue(value)}`;
  if (shape === 'string' && typeof value === 'number') {
    return `${message}; as a number an id may have lost digits or trailing zeros, so give it as a string`;
  }
  return typeof value === 'string' && value !== '' ? `${message} that is not one` : message;
}
