import { TransportError } from '../errors/errors';
import { LOGIN_EXPLANATIONS, LoginError } from '../errors/login-status';

export type LoginFailure =
  /** The password was refused; sending it again would lock the account. */
  | 'password'
  /** The two-factor code was refused, or is needed. */
  | 'code'
  /** The account cannot log in until someone attends to it. */
  | 'account'
  | 'ban'
  /** It may have been a refusal of the password. */
  | 'unclear'
  /** The service or the network failed, and the credentials were not judged. */
  | 'passing';

const FAILURES = new Map<string, LoginFailure>([
  ['INVALID_USERNAME_OR_PASSWORD', 'password'],
  ['ACCOUNT_NOW_LOCKED', 'password'],
  ['ACCOUNT_ALREADY_LOCKED', 'password'],
  // Certificate login also says this of a wrong password.
  ['CERT_AUTH_REQUIRED', 'password'],
  ['INVALID_PIN', 'password'],
  ['STRONG_CODE_FAIL', 'code'],
  ['STRONG_AUTH_CODE_REQUIRED', 'code'],
  ['TEMPORARY_BAN_TOO_MANY_REQUESTS', 'ban'],
  ['INTERNAL_ERROR', 'passing'],
  ['CERTIFICATE_REJECTED', 'passing'],
  ['INVALID_CONNECTIVITY_TO_REGULATOR', 'passing'],
  ['INVALID_CONNECTIVITY_TO_REGULATOR_DK', 'passing'],
  ['INVALID_CONNECTIVITY_TO_REGULATOR_IT', 'passing'],
]);

export function classifyLoginFailure(error: unknown): LoginFailure {
  if (error instanceof LoginError) {
    // Not one of Betfair's codes, so a gateway's word for some trouble of its own.
    if (!/^[A-Z][A-Z\d_]*$/.test(error.code)) return 'passing';
    const isAccountState = Object.hasOwn(LOGIN_EXPLANATIONS, error.code);
    return FAILURES.get(error.code) ?? (isAccountState ? 'account' : 'unclear');
  }
  if (!(error instanceof TransportError) || !error.sent) return 'passing';
  const { status = 0 } = error;
  // A gateway that gave up waiting may have passed the password on.
  return status >= 400 && ![408, 502, 504].includes(status) ? 'passing' : 'unclear';
}
