import { resolveOrigins } from '../config/endpoints';
import type { Endpoints } from '../config/options';
import type { Region } from '../config/regions';
import { checkRegion } from '../config/settings';
import { ConfigurationError } from '../errors/errors';

export interface VendorLoginOptions {
  /** Your vendor id. */
  clientId: string;
  /** Goes on the end of the redirect URL that Betfair holds for you. */
  redirectUri?: string | undefined;
  region?: Region | undefined;
  endpoints?: Endpoints | undefined;
}

/** Where a web vendor sends a customer to consent. The code that comes back works once, for 10 minutes. */
export function vendorLoginUrl({
  clientId,
  redirectUri,
  region,
  endpoints = {},
}: VendorLoginOptions): string {
  if (!clientId) throw new ConfigurationError('clientId is missing');
  if (region === 'italy') throw new ConfigurationError('Italy has no vendor login');
  const query = new URLSearchParams({
    client_id: clientId,
    response_type: 'code',
    ...(redirectUri !== undefined && { redirect_uri: redirectUri }),
  });
  const { identity } = resolveOrigins(checkRegion(region), endpoints);
  return `${identity.href}/view/vendor-login?${query.toString()}`;
}
