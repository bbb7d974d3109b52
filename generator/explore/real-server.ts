import { readFileSync } from 'node:fs';
import { type Region, REGIONS } from '../../templates/runtime/config/regions';
import { InputError } from '../support/diagnostics';
import type { Origins } from './catalogue';

export interface RealServer {
  region: Region;
  origins: Origins;
  clientOptions: object;
  /** What must never reach the page or a recording. */
  secrets: (string | undefined)[];
}

/** The variable holds the PEM itself, or the path of a file that does. */
function pemFrom(env: NodeJS.ProcessEnv, name: string): string | undefined {
  const value = env[name];
  if (!value || value.includes('-----BEGIN')) return value || undefined;
  try {
    return readFileSync(value, 'utf8');
  } catch (error) {
    // The value is not quoted back, as it may be a key.
    throw InputError.of(
      `${name} is neither PEM nor a file that can be read (${(error as NodeJS.ErrnoException).code})`,
    );
  }
}

/** How to reach Betfair, or the server at `endpoint`, with the credentials in the environment. */
export function realServer(endpoint: string | undefined, env: NodeJS.ProcessEnv): RealServer {
  const region = (env.BETFAIR_REGION || 'global') as Region;
  if (!Object.hasOwn(REGIONS, region)) {
    throw InputError.of(`BETFAIR_REGION must be one of ${Object.keys(REGIONS).join(', ')}`);
  }
  const {
    BETFAIR_APP_KEY: appKey,
    BETFAIR_SESSION_TOKEN: sessionToken,
    BETFAIR_USERNAME: username,
    BETFAIR_PASSWORD: password,
  } = env;
  if (!username !== !password || !(sessionToken || username)) {
    throw InputError.of(
      'a real server needs BETFAIR_SESSION_TOKEN, or BETFAIR_USERNAME and BETFAIR_PASSWORD, in the environment',
    );
  }
  const credentials = username
    ? { username, password, cert: pemFrom(env, 'BETFAIR_CERT'), key: pemFrom(env, 'BETFAIR_KEY') }
    : undefined;
  const endpoints =
    endpoint === undefined ? undefined : { api: endpoint, identity: endpoint, certLogin: endpoint };
  const origin = endpoint?.replace(/\/$/, '');
  const { api, regional } = REGIONS[region];
  return {
    region,
    origins: { api: origin ?? api, regional: origin ?? regional },
    clientOptions: { appKey, sessionToken, credentials, region, endpoints },
    secrets: [appKey, sessionToken, password],
  };
}
