export const HIDDEN = '[hidden]';

/** Hiding anything shorter would shred ordinary words. */
const MIN_SECRET_LENGTH = 4;
const TOKENS_REMEMBERED = 32;
const EXCERPT_LENGTH = 200;

/** A reply can hold a secret that the client has not yet learnt, such as a new token. */
const SECRET_JSON_VALUE =
  /("\w*(?:token|secret|key|password|ssoid|product|authorisationCode)"\s*:\s*")[^"]*/gi;

function spellingsOf(secret: string): string[] {
  const inForm = new URLSearchParams({ s: secret }).toString().slice(2);
  return [secret, inForm, inForm.replaceAll('+', '%20'), JSON.stringify(secret).slice(1, -1)];
}

/** Knows a client's secrets, and takes them out of text that came from elsewhere. */
export class Secrets {
  readonly #fixed: readonly string[];
  #tokens: string[] = [];

  constructor(fixed: readonly (string | undefined)[]) {
    this.#fixed = fixed.filter((secret) => secret !== undefined);
  }

  remember(token: string): void {
    this.#tokens = [...new Set([token, ...this.#tokens])].slice(0, TOKENS_REMEMBERED);
  }

  /** These secrets and some more, for one request. */
  including(more: readonly string[]): Secrets {
    return more.length === 0 ? this : new Secrets([...this.#fixed, ...this.#tokens, ...more]);
  }

  redact(text: string): string {
    return [...this.#fixed, ...this.#tokens]
      .filter((secret) => secret.length >= MIN_SECRET_LENGTH)
      .flatMap(spellingsOf)
      .sort((left, right) => right.length - left.length)
      .reduce((redacted, secret) => redacted.replaceAll(secret, HIDDEN), text);
  }

  /** The start of a body, on one line and safe to log. */
  excerpt(body: string): string {
    // Cut last, so that the cut cannot leave half a secret unrecognised.
    return this.redact(body.slice(0, 16_384))
      .replace(SECRET_JSON_VALUE, `$1${HIDDEN}`)
      .replace(/\s+/g, ' ')
      .trim()
      .slice(0, EXCERPT_LENGTH);
  }

  /** A foreign error's name, message and code. The original may carry the request's headers. */
  copyOf(error: unknown): Error & { code?: string } {
    const { name, message, code, cause } = Object(error) as Record<string, unknown>;
    const copy = new Error(this.redact(typeof message === 'string' ? message : String(error)));
    const { code: innerCode } = Object(cause) as Record<string, unknown>;
    const knownCode = [code, innerCode].find((candidate) => typeof candidate === 'string');
    if (typeof name === 'string' && name !== copy.name) copy.name = name;
    return knownCode === undefined ? copy : Object.assign(copy, { code: knownCode });
  }
}
