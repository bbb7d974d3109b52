export type Region =
  'global' | 'australia' | 'new-zealand' | 'italy' | 'spain' | 'romania' | 'sweden';

export interface RegionInfo {
  /** Betting and accounts. */
  api: string;
  /** Heartbeat and the navigation menu. */
  regional: string;
  /** Password login, keep-alive and logout. */
  identity: string;
  certLogin: string;
  /** Where the embedded login may redirect to by default. */
  website: string;
  /** How long a token lasts without a keep-alive, unless the account says otherwise. */
  sessionMinutes: number;
}

function region(
  api: string,
  regional: string,
  identity: string,
  sessionMinutes: number,
): RegionInfo {
  return {
    api: `https://api.betfair.${api}`,
    regional: `https://api.betfair.${regional}`,
    identity: `https://identitysso.betfair.${identity}`,
    certLogin: `https://identitysso-cert.betfair.${identity}`,
    website: `https://www.betfair.${identity}`,
    sessionMinutes,
  };
}

/** The hosts of each region. */
export const REGIONS: Readonly<Record<Region, Readonly<RegionInfo>>> = {
  global: region('com', 'com', 'com', 720),
  australia: region('com', 'com', 'com.au', 720),
  // Betfair does not say where New Zealand's heartbeat and menu are; they follow betting here.
  'new-zealand': region('com.au', 'com.au', 'com.au', 720),
  italy: region('com', 'it', 'it', 20),
  spain: region('com', 'es', 'es', 20),
  romania: region('com', 'com', 'ro', 720),
  sweden: region('com', 'com', 'se', 720),
};

/** Betfair documents one stream host for every region. */
export const STREAM_ENDPOINT: string = 'tls://stream-api.betfair.com:443';
