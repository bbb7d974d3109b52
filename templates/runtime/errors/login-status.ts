import { BetfairError } from './errors';

const MASTER = 'Master accounts cannot use the API.';
const REGULATOR_DOWN = 'The regulator could not be reached; try again later.';
const REGULATOR_REFUSED = 'The regulator does not allow this account to bet.';
const ACCEPT_TERMS = 'Accept the latest terms on the website first.';
const MIGRATE = 'The account has to be migrated on the website first.';
const OTHER_REGION = 'The account belongs to another region; set the region option to match.';
const LOCKED = 'The account is locked; contact Betfair.';
const BAD_PIN = 'The PIN was not accepted.';

/** What each status from Betfair's login means. The last four arise in this client. */
export const LOGIN_EXPLANATIONS = {
  ACCOUNT_ALREADY_LOCKED: LOCKED,
  ACCOUNT_NOW_LOCKED: LOCKED,
  ACCOUNT_PENDING_PASSWORD_CHANGE: 'Finish the password reset on the website first.',
  ACTIONS_REQUIRED: 'Log in on the website, which will ask for something to be done.',
  AGENT_CLIENT_MASTER: MASTER,
  AGENT_CLIENT_MASTER_SUSPENDED: MASTER,
  AUTHORIZED_ONLY_FOR_DOMAIN: "The account has to be migrated to Betfair's Brazilian website.",
  AUTHORIZED_ONLY_FOR_DOMAIN_ES: OTHER_REGION,
  AUTHORIZED_ONLY_FOR_DOMAIN_RO: OTHER_REGION,
  AUTHORIZED_ONLY_FOR_DOMAIN_SE: OTHER_REGION,
  BETTING_RESTRICTED_LOCATION: 'Betting is not allowed from where this connection comes from.',
  CERT_AUTH_REQUIRED:
    "The client certificate is missing or not the account's, or the password is wrong.",
  CHANGE_PASSWORD_REQUIRED: 'Change the password on the website first.',
  CLOSED: 'The account has been closed.',
  CONTACT_VERIFICATION_REQUIRED: 'Confirm your contact details on the website first.',
  DANISH_AUTHORIZATION_REQUIRED: 'Complete the Danish authorisation on the website first.',
  DENMARK_MIGRATION_REQUIRED: MIGRATE,
  DUPLICATE_CARDS: 'A payment card on the account is also on another; contact Betfair.',
  EMAIL_LOGIN_NOT_ALLOWED: 'Log in with the username, not the email address.',
  FORBIDDEN: 'The application key or redirect URL is not approved for this login.',
  INPUT_VALIDATION_ERROR: 'The request lacked something, or held a value that is not allowed.',
  INTERNAL_ERROR: 'The login service failed; try again later.',
  INTERNATIONAL_TERMS_ACCEPTANCE_REQUIRED: ACCEPT_TERMS,
  INVALID_CONNECTIVITY_TO_REGULATOR: REGULATOR_DOWN,
  INVALID_CONNECTIVITY_TO_REGULATOR_DK: REGULATOR_DOWN,
  INVALID_CONNECTIVITY_TO_REGULATOR_IT: REGULATOR_DOWN,
  INVALID_PIN: BAD_PIN,
  INVALID_PIN_LOGIN_REQUEST: BAD_PIN,
  INVALID_USERNAME_OR_PASSWORD:
    'The username or password is wrong. Repeating it locks the account.',
  ITALIAN_CONTRACT_ACCEPTANCE_REQUIRED: ACCEPT_TERMS,
  ITALIAN_PROFILING_ACCEPTANCE_REQUIRED: ACCEPT_TERMS,
  ITALY_MIGRATION_REQUIRED: MIGRATE,
  KYC_SUSPEND: 'The account is suspended until its holder is identified.',
  MIGRATION_REQUIRED: MIGRATE,
  MULTIPLE_USERS_WITH_SAME_CREDENTIAL: 'More than one account has these details; use the username.',
  MULTI_FACTOR_AUTHENTICATION_REQUIRED: 'A second factor is needed; use the embedded login.',
  NOT_AUTHORIZED_BY_REGULATOR: REGULATOR_REFUSED,
  NOT_AUTHORIZED_BY_REGULATOR_DK: REGULATOR_REFUSED,
  NOT_AUTHORIZED_BY_REGULATOR_IT: REGULATOR_REFUSED,
  NOT_AUTHORIZED_FOR_DOMAIN_COM: OTHER_REGION,
  NOT_AUTHORIZED_FOR_DOMAIN_ES: OTHER_REGION,
  NOT_AUTHORIZED_FOR_DOMAIN_IT: OTHER_REGION,
  NO_SESSION: 'There is no live session.',
  PENDING_AUTH: 'The account is waiting to be verified.',
  PERSONAL_MESSAGE_REQUIRED: 'Read the message waiting on the website first.',
  PIN_DELETED_ON_FAILED_COUNT_EXCEEDED: 'The PIN was deleted after too many wrong tries.',
  SECURITY_QUESTION_WRONG_3X: 'The security question was answered wrongly three times.',
  SECURITY_RESTRICTED_LOCATION: 'Betfair has restricted access from here for security.',
  SELF_EXCLUDED: 'The holder has excluded themselves from betting.',
  SPAIN_MIGRATION_REQUIRED: MIGRATE,
  SPANISH_TERMS_ACCEPTANCE_REQUIRED: ACCEPT_TERMS,
  STRONG_AUTH_CODE_REQUIRED: 'A two-factor code is needed; pass twoFactorCode.',
  STRONG_CODE_FAIL: 'The two-factor code is wrong, out of date or already used.',
  SUSPENDED: 'Betfair has suspended the account.',
  SWEDEN_BANK_ID_VERIFICATION_REQUIRED: 'Verify the account with BankID on the website first.',
  SWEDEN_NATIONAL_IDENTIFIER_REQUIRED: 'Give your Swedish identity number on the website first.',
  TELBET_TERMS_CONDITIONS_NA: 'The terms for telephone betting were declined.',
  TEMPORARY_BAN_TOO_MANY_REQUESTS: 'Too many logins: new ones are banned for 20 minutes.',
  TERMS_AND_CONDITIONS: ACCEPT_TERMS,
  TRADING_MASTER: MASTER,
  TRADING_MASTER_SUSPENDED: MASTER,
  UNRECOGNIZED_DEVICE: 'Betfair does not know this device.',
  INVALID_CERTIFICATE: 'The client certificate or key cannot be used.',
  CERTIFICATE_REJECTED: 'The server refused the client certificate during the TLS handshake.',
  TOO_MANY_LOGINS: 'The client stopped logging in, to stay clear of a 20-minute ban.',
  SESSION_ENDED:
    'It began under a session that has since been logged out or replaced, so it was not sent.',
} as const;

/** A known status, or a newer one as the server sent it. */
export type LoginCode = keyof typeof LOGIN_EXPLANATIONS | (string & Record<never, never>);

export interface LoginResult {
  sessionToken: string;
  /** With `LIMITED_ACCESS` the session can read but not bet. */
  status: 'SUCCESS' | 'LIMITED_ACCESS';
  /** Why access is limited. */
  code?: LoginCode;
  /** Sent in Italy and Brazil, where it has to be shown to the user. */
  lastLoginDate?: string;
}

export function explainLoginCode(code: LoginCode): string {
  return Object.hasOwn(LOGIN_EXPLANATIONS, code)
    ? LOGIN_EXPLANATIONS[code as keyof typeof LOGIN_EXPLANATIONS]
    : 'This client does not know that status.';
}

/** A login, keep-alive or logout was refused. */
export class LoginError extends BetfairError {
  override readonly name = 'LoginError';

  constructor(
    action: string,
    readonly code: LoginCode,
    detail?: string,
  ) {
    super(`${action} failed with ${code}: ${explainLoginCode(code)}${detail ? ` ${detail}` : ''}`);
  }
}
