import { isHeaderValue } from '../config/option-checks';
import type { Credentials } from '../config/options';
import type { Settings } from '../config/settings';
import { LoginError, type LoginResult } from '../errors/login-status';
import type { HttpSender } from '../http/sender';
import type { Deadline } from '../http/deadline';
import {
  type ClientCertificate,
  type HttpReply,
  type HttpRequest,
  unusableReply,
} from '../http/transport';
import { parseJson } from '../support/json';
import type { Secrets } from '../support/secrets';
import { isObject } from '../validation/primitives';
import { blameCertificate } from './certificate';

type Action = 'login' | 'keepAlive' | 'logout';

/** A reply from either login host, in one spelling. */
interface IdentityReply {
  status: LoginResult['status'];
  token: unknown;
  error: string;
  lastLoginDate: unknown;
}

function readReply(action: Action, reply: HttpReply, secrets: Secrets): IdentityReply {
  const body = parseJson(reply.body);
  const fields = isObject(body) ? body : {};
  const status = fields.loginStatus ?? fields.status;
  if (typeof status !== 'string' || reply.status >= 500) {
    throw unusableReply(reply, secrets, 'is not a login reply');
  }
  const error = typeof fields.error === 'string' ? fields.error : '';
  const token = fields.sessionToken ?? fields.token;
  if (status !== 'SUCCESS' && status !== 'LIMITED_ACCESS') {
    const code = error || status;
    throw new LoginError(action, /^[A-Z]+(_[A-Z\d]+)+$/.test(code) ? code : secrets.excerpt(code));
  }
  if (action === 'login' && !isHeaderValue(token)) {
    throw unusableReply(reply, secrets, 'holds no usable token');
  }
  return { status, token, error, lastLoginDate: fields.lastLoginDate };
}

/** The three requests of Betfair's identity service. Nothing here repeats a password. */
export class IdentityService {
  constructor(
    private readonly settings: Settings,
    private readonly sender: HttpSender,
    private readonly secrets: Secrets,
  ) {}

  /** `password` ends with the two-factor code, if there is one. */
  async login(
    { username, password }: Pick<Credentials, 'username' | 'password'>,
    certificate: ClientCertificate | undefined,
    deadline: Deadline,
  ): Promise<LoginResult> {
    const { origins } = this.settings;
    const request = {
      origin: certificate ? origins.certLogin : origins.identity,
      path: certificate ? '/api/certlogin' : '/api/login',
      // Login is rare, so a pooled socket would be stale by the next one.
      headers: { 'Content-Type': 'application/x-www-form-urlencoded', Connection: 'close' },
      body: new URLSearchParams({ username, password }).toString(),
      certificate,
      secrets: this.secrets.including([password]),
    };
    const { status, token, error, lastLoginDate } = await this.#post(
      'login',
      request,
      deadline,
    ).catch((failure: unknown) => {
      throw certificate ? blameCertificate(failure) : failure;
    });
    return {
      sessionToken: token as string,
      status,
      ...(error !== '' && { code: error }),
      ...(typeof lastLoginDate === 'string' && { lastLoginDate }),
    };
  }

  /** Extends or ends a session, and returns the token that the reply names. */
  async manage(action: 'keepAlive' | 'logout', token: string, deadline: Deadline): Promise<string> {
    const request = {
      origin: this.settings.origins.identity,
      path: `/api/${action}`,
      headers: { 'X-Authentication': token },
      body: '',
      secrets: this.secrets,
    };
    const reply = await this.#post(action, request, deadline);
    return isHeaderValue(reply.token) ? reply.token : token;
  }

  #post(
    action: Action,
    partial: Omit<HttpRequest, 'method' | 'isRepeatable'>,
    deadline: Deadline,
  ): Promise<IdentityReply> {
    const { appKey } = this.settings;
    const headers = {
      Accept: 'application/json',
      ...(appKey && { 'X-Application': appKey }),
      ...partial.headers,
    };
    const request: HttpRequest = {
      ...partial,
      method: 'POST',
      headers,
      isRepeatable: action !== 'login',
    };
    return this.sender.send(
      {
        request,
        attempt: 1,
        describe: () => ({}),
        read: (reply) => readReply(action, reply, request.secrets),
      },
      deadline,
    );
  }
}
