/** The parsed value, or `undefined` when the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);
  } catch {
    return undefined;
  }
}

/** A replacer that spells NaN and the infinities as Betfair does, where JSON would give null. */
export function spellNonFinite(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** JSON with that replacer. */
export function toBetfairJson(value: unknown): string {
  const text = JSON.stringify(value);
  // A replacer is slow, and rarely needed.
  return text.includes('null') ? JSON.stringify(value, spellNonFinite) : text;
}

/** A value for an error message, in which `"10"` can be told from 10. */
export function quoted(value: unknown): string {
  return typeof value === 'string' ? `"${value}"` : String(value);
}
