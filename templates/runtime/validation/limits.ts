import type { Limits } from '../definition/rules';
import { isList } from './primitives';

const patterns = new Map<string, RegExp>();

function matches(text: string, regex: string): boolean {
  const pattern = patterns.get(regex) ?? new RegExp(regex);
  patterns.set(regex, pattern);
  return pattern.test(text);
}

/** What an encoded value does wrong by its limits. */
export function breachesOf(value: unknown, limits: Limits, region: string | undefined): string[] {
  const breaches: string[] = [];
  if (typeof value === 'number') {
    const { minimum = -Infinity, maximum = Infinity } = limits;
    if (value < minimum) breaches.push(`must be at least ${minimum}, got ${value}`);
    if (value > maximum) breaches.push(`must be at most ${maximum}, got ${value}`);
  } else if (typeof value === 'string') {
    const { maxLength = Infinity, pattern } = limits;
    if (value.length > maxLength) {
      breaches.push(`must be at most ${maxLength} characters long, got ${value.length}`);
    }
    if (pattern && !matches(value, pattern.regex)) breaches.push(`must ${pattern.means}`);
  } else if (isList(value)) {
    const { minItems = 0 } = limits;
    const maxItems = limits.maxItemsByRegion?.[region ?? ''] ?? limits.maxItems ?? Infinity;
    if (value.length < minItems) {
      breaches.push(
        value.length === 0 ? 'must not be empty' : `must hold at least ${minItems} items`,
      );
    }
    if (value.length > maxItems) {
      breaches.push(`must hold at most ${maxItems} items, got ${value.length}`);
    }
  }
  return breaches;
}
