import { ConfigurationError } from '../errors/errors';
import { warn } from '../support/notify';
import { didYouMean } from '../support/suggest';
import { isObject } from '../validation/primitives';

export function checkKeys(name: string, options: unknown, known: readonly string[]): void {
  if (!isObject(options)) throw new ConfigurationError(`${name} must be an object`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new ConfigurationError(`${name} has no "${unknown}"${didYouMean(unknown, known)}`);
}

/** For options that have always been let through unchecked. */
export function warnOfUnknownKeys(name: string, options: object, known: readonly string[]): void {
  for (const key of Object.keys(options).filter((candidate) => !known.includes(candidate))) {
    warn('BETFAIR_OPTIONS', `${name} has no "${key}", so it is ignored${didYouMean(key, known)}`);
  }
}

export function checkRange(name: string, value: number, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw new ConfigurationError(`${name} must be a number from ${min} to ${max}`);
}

export function checkChoice<Choice extends string>(
  name: string,
  value: Choice,
  choices: readonly string[],
): Choice {
  if (choices.includes(value)) return value;
  throw new ConfigurationError(`${name} must be one of ${choices.join(', ')}`);
}

export function isHeaderValue(value: unknown): value is string {
  return typeof value === 'string' && /^[ -~]+$/.test(value);
}

export function checkHeaderValue(name: string, value: unknown): string {
  if (isHeaderValue(value)) return value;
  throw new ConfigurationError(
    `${name} goes into a header, so it must be a string of printable ASCII with no line break`,
  );
}
