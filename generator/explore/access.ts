import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isOwnHost } from '../../templates/runtime/testing/incoming';

function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

function isSame(given: string, secret: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(secret)];
  return left.length === right.length && timingSafeEqual(left, right);
}

export type Admission = { refusal: string } | { redirect: string } | { route: string };

/** Decides who may talk to the explorer. The secret is in the path, as a cookie would reach other ports. */
export class Access {
  readonly secret: string = newSecret();
  #ticket: string | undefined;

  /** A path that leads to the secret once. Other users of the machine can read a command line. */
  issueTicket(): string {
    this.#ticket = newSecret();
    return this.#ticket;
  }

  admit(request: IncomingMessage): Admission {
    const {
      method,
      url = '',
      headers: { host, origin },
    } = request;
    if (!isOwnHost(request)) return { refusal: 'The Host header is not this server.' };
    if ((origin !== undefined || method !== 'GET') && origin !== `http://${host}`) {
      return { refusal: 'The Origin header is not this page.' };
    }
    const [, key = '', route] = /^\/([^/?]*)(?:\/([^?]*))?/.exec(url) ?? [];
    if (this.#ticket !== undefined && isSame(key, this.#ticket)) {
      this.#ticket = undefined;
      return { redirect: `/${this.secret}/` };
    }
    if (!isSame(key, this.secret)) {
      return { refusal: 'The secret is missing or wrong. Use the URL that aping-gen printed.' };
    }
    return route === undefined
      ? { redirect: `/${this.secret}/` }
      : { route: `${method} /${route}` };
  }
}
