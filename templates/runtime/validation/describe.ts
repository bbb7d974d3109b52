import type { PrimitiveShape } from '../definition/shapes';

export type Path = (string | number)[];

export const PRIMITIVE_NAMES: Readonly<Record<PrimitiveShape, string>> = {
  string: 'a string',
  bool: 'true or false',
  byte: 'a whole number from -128 to 127',
  i32: 'a whole number that fits in 32 bits',
  i64: 'a whole number below 2^53',
  float: 'a number',
  double: 'a number',
  dateTime: 'an ISO 8601 time with a zone, such as 2026-01-31T14:30:00Z',
  anyType: 'any JSON value',
  void: 'nothing',
};

/** Joins steps as code would: `instructions[0].limitOrder.price`. */
export function formatPath(path: Readonly<Path>): string {
  return path.reduce<string>((text, step) => {
    if (typeof step === 'number') return `${text}[${step}]`;
    if (!/^[A-Za-z_$][\w$]*$/.test(step)) return `${text}[${JSON.stringify(step)}]`;
    return text === '' ? step : `${text}.${step}`;
  }, '');
}

/** `Object`, `Set`, `Date` and so on; unlike `instanceof`, it holds across realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Names a value without quoting a string, which might be a secret. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return value === '' ? 'an empty string' : 'a string';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value === null || value === undefined) return String(value);
  const tag = tagOf(value);
  if (tag === 'Date' && Number.isNaN((value as Date).getTime())) return 'an invalid Date';
  return tag === 'Object' || tag === 'Array' ? `an ${tag.toLowerCase()}` : `a ${tag}`;
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}
