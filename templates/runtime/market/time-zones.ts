const ZONES: Readonly<Record<string, string>> = {
  ACST: 'Australia/Adelaide',
  AEST: 'Australia/Sydney',
  AKST: 'US/Alaska',
  AMT: 'Brazil/West',
  ANST: 'Australia/Darwin',
  AQST: 'Australia/Queensland',
  AST: 'US/Arizona',
  AWST: 'Australia/Perth',
  BRT: 'Brazil/East',
  CET: 'CET',
  CST: 'US/Central',
  EET: 'EET',
  EST: 'US/Eastern',
  'GMT/UTC': 'UTC',
  HK: 'Hongkong',
  HST: 'US/Hawaii',
  IEST: 'America/Indiana/Indianapolis',
  INT: 'Asia/Calcutta',
  JPT: 'Japan',
  KMT: 'Jamaica',
  MSK: 'Europe/Moscow',
  MST: 'US/Mountain',
  NZT: 'NZ',
  PKT: 'Etc/GMT-5',
  PST: 'US/Pacific',
  RSA: 'Africa/Johannesburg',
  SJMT: 'America/Costa_Rica',
  SMT: 'America/Santiago',
  THAI: 'Asia/Bangkok',
  UAE: 'Asia/Dubai',
  UKT: 'Europe/London',
};

/**
 * The zone, as `Intl` names it, for the `timezone` of an event or an account; nothing if it is not
 * known. Betfair's table comes first, because `Intl` reads AST, EST and MST as other places.
 */
export function timeZoneOf(code: string | undefined): string | undefined {
  if (code === undefined || Object.hasOwn(ZONES, code)) return code && ZONES[code];
  try {
    new Intl.DateTimeFormat('en', { timeZone: code });
    return code;
  } catch {
    return undefined;
  }
}
