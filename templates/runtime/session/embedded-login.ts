import { resolveOrigins } from '../config/endpoints';
import { isHeaderValue } from '../config/option-checks';
import type { Endpoints } from '../config/options';
import { type Region, REGIONS } from '../config/regions';
import { checkRegion } from '../config/settings';
import { LoginError, type LoginResult } from '../errors/login-status';

export interface EmbeddedLoginOptions {
  appKey: string;
  region?: Region | undefined;
  /** Default: the region's website, the only target allowed without Betfair's approval. */
  redirectUrl?: string | undefined;
  endpoints?: Endpoints | undefined;
}

/** The URL of Betfair's own login page, for showing in a web view. */
export function embeddedLoginUrl({
  appKey,
  region,
  redirectUrl,
  endpoints = {},
}: EmbeddedLoginOptions): string {
  const checked = checkRegion(region);
  const query = new URLSearchParams({
    product: appKey,
    url: redirectUrl ?? REGIONS[checked].website,
  });
  return `${resolveOrigins(checked, endpoints).identity.href}/view/login?${query.toString()}`;
}

/**
 * Reads the form that the page posts to the redirect URL, or that URL itself, which can carry the
 * `errorCode`. Throws a `LoginError` without a token.
 */
export function readEmbeddedLogin(form: string | Readonly<Record<string, string>>): LoginResult {
  const fields =
    typeof form === 'string' && /^https?:\/\//.test(form) && URL.canParse(form)
      ? new URL(form).searchParams
      : new URLSearchParams(form);
  const sessionToken = fields.get('ssoid') ?? fields.get('productToken');
  const status = fields.get('errorCode') ?? fields.get('loginStatus');
  const code = status && status !== 'SUCCESS' ? status : undefined;
  if (!isHeaderValue(sessionToken)) throw new LoginError('login', code ?? 'NO_SESSION');
  const lastLoginDate = fields.get('lastLoginDate');
  return {
    sessionToken,
    ...(code === undefined ? { status: 'SUCCESS' } : { status: 'LIMITED_ACCESS', code }),
    ...(lastLoginDate && { lastLoginDate }),
  };
}
