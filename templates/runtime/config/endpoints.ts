import { ConfigurationError } from '../errors/errors';
import type { Endpoints } from './options';
import { type Region, REGIONS, STREAM_ENDPOINT } from './regions';

export interface Origin {
  href: string;
  isSecure: boolean;
  hostname: string;
  port: number;
}

export type Origins = Record<'api' | 'regional' | 'identity' | 'certLogin', Origin> & {
  /** Absent in a test that has named no stream server. */
  stream: Origin | undefined;
};

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function parseOrigin(name: string, text: string): Origin {
  // The text is not quoted back: it might hold a password.
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`) {
    throw new ConfigurationError(
      `endpoints.${name} must be an origin alone, such as https://example.com:8443`,
    );
  }
  const isSecure = url.protocol === 'https:';
  if (!isSecure && !LOOPBACK.test(url.hostname)) {
    throw new ConfigurationError(
      `endpoints.${name} must use https: plain http would expose your session, and is allowed only on loopback`,
    );
  }
  const port = Number(url.port || (isSecure ? 443 : 80));
  return { href: url.origin, isSecure, hostname: url.hostname.replace(/^\[|\]$/g, ''), port };
}

function parseStreamOrigin(text: string): Origin {
  const [, scheme, host = '', port] =
    /^(tls|tcp):\/\/([\w.-]+|\[[\da-f:]+\]):(\d+)\/?$/i.exec(text) ?? [];
  if (!scheme || Number(port) < 1 || Number(port) > 65_535) {
    throw new ConfigurationError('endpoints.stream must look like tls://example.com:443');
  }
  const isSecure = scheme.toLowerCase() === 'tls';
  if (!isSecure && !LOOPBACK.test(host)) {
    throw new ConfigurationError(
      'endpoints.stream must use tls: plain tcp would expose your session, and is allowed only on loopback',
    );
  }
  return { href: text, isSecure, hostname: host.replace(/^\[|\]$/g, ''), port: Number(port) };
}

export function resolveOrigins(region: Region, endpoints: Endpoints): Origins {
  const { api, identity, certLogin } = endpoints;
  const stream = endpoints.stream ?? (api ? undefined : STREAM_ENDPOINT);
  const hosts = REGIONS[region];
  return {
    api: parseOrigin('api', api ?? hosts.api),
    regional: parseOrigin('api', api ?? hosts.regional),
    identity: parseOrigin('identity', identity ?? hosts.identity),
    certLogin: parseOrigin('certLogin', certLogin ?? hosts.certLogin),
    stream: stream === undefined ? undefined : parseStreamOrigin(stream),
  };
}
