import { ConfigurationError } from '../errors/errors';
import { quoted } from '../support/json';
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
  if (typeof options !== 'object') {
    const problem = `must be an object, with ${known.join(' or ')}, so ${quoted(options)} is ignored`;
    return warn('BETFAIR_OPTIONS', `${name} ${problem}`);
  }
  for (const key of Object.keys(options).filter((candidate) => !known.includes(candidate))) {
    warn('BETFAIR_OPTIONS', `${name} has no "${key}", so it is ignored${didYouMean(key, known)}`);
  }
}

/** The same for a value. It says whether the value is one of the choices. */
export function warnUnlessAmong(
  name: string,
  value: unknown,
  choices: readonly string[],
  consequence: string,
): boolean {
  if (choices.includes(value as string)) return true;
  const hint = didYouMean(String(value), choices);
  warn('BETFAIR_OPTIONS', `${name} cannot be ${quoted(value)}, so ${consequence}${hint}`);
  return false;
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
