import { randomBytes } from 'node:crypto';
import type { Operation } from '../definition/service';
import { type FakeReply, htmlReply, jsonReply } from './envelopes';
import type { FakeExchangeOptions, RecordedCall } from './options';
import { type FakeRequest, recordOf, type RoutedRequest } from './request';

/** The fake's one account: its key, password and live sessions, and the login endpoints. */
export class FakeAccount {
  readonly appKey: string;
  readonly firstToken: string;
  readonly credentials: { username: string; password: string };
  /** The status with which logins are answered. */
  loginStatus: string = 'SUCCESS';
  readonly #sessions = new Set<unknown>();

  constructor(options: FakeExchangeOptions) {
    const { username = 'fake-username', password = 'fake-password' } = options;
    this.appKey = options.appKey ?? 'fake-app-key';
    this.firstToken = options.sessionToken ?? 'fake-session-token';
    this.credentials = { username, password };
    this.reset();
  }

  reset(): void {
    this.loginStatus = 'SUCCESS';
    this.#sessions.add(this.firstToken);
  }

  expireSessions(): void {
    this.#sessions.clear();
  }

  /** The error code that these headers earn, if any. */
  checkHeaders(
    headers: RecordedCall['headers'],
    needs: Pick<Operation, 'appKey' | 'session'>,
  ): string | undefined {
    const key = headers['x-application'];
    if (needs.appKey === 'required' && key === undefined) return 'NO_APP_KEY';
    if (needs.appKey !== 'unused' && key !== undefined && key !== this.appKey) {
      return 'INVALID_APP_KEY';
    }
    const token =
      headers['x-authentication'] ?? /^bearer (.+)$/i.exec(String(headers.authorization))?.[1];
    if (token === undefined) return needs.session === 'required' ? 'NO_SESSION' : undefined;
    return this.#sessions.has(token) ? undefined : 'INVALID_SESSION_INFORMATION';
  }

  /** The same for a key and a token that came over the stream. */
  checkIdentity(appKey: string | undefined, token: string | undefined): string | undefined {
    const headers = { 'x-application': appKey, 'x-authentication': token };
    return this.checkHeaders(headers, { appKey: 'required', session: 'required' });
  }

  route(request: FakeRequest): RoutedRequest | undefined {
    const action = /^\/api\/(certlogin|login|keepAlive|logout)$/.exec(request.path)?.[1];
    if (action === undefined) return undefined;
    const form = new URLSearchParams(request.body);
    const isLogin = action.endsWith('login');
    const params = isLogin ? { username: form.get('username') } : {};
    const call = recordOf(request, {
      service: 'identity',
      operation: isLogin ? 'login' : action,
      params,
      protocol: 'rest',
    });
    const run = (): FakeReply => {
      if (action !== 'certlogin' && !String(request.headers.accept).includes('application/json')) {
        return htmlReply(200, 'Log in');
      }
      const { token, error } = isLogin
        ? this.#login(request, form, action)
        : this.#manage(request, action);
      call.accepted = token !== undefined;
      if (!call.accepted) call.refusal = error ?? 'FAIL';
      if (action === 'certlogin') {
        return jsonReply(200, { sessionToken: token, loginStatus: error ?? 'SUCCESS' });
      }
      const status = token === undefined ? 'FAIL' : (error ?? 'SUCCESS');
      const reason = error === 'LIMITED_ACCESS' ? 'PENDING_AUTH' : error;
      return jsonReply(200, {
        token: token ?? '',
        product: request.headers['x-application'],
        status,
        error: reason ?? '',
      });
    };
    return { calls: [call], run };
  }

  #login(
    request: FakeRequest,
    form: URLSearchParams,
    action: string,
  ): { token?: string; error?: string } {
    const { username, password } = this.credentials;
    if (request.method !== 'POST' || !request.headers['x-application']) {
      return { error: 'INPUT_VALIDATION_ERROR' };
    }
    if (action === 'certlogin' && !request.passesCertificateCheck) {
      return { error: 'CERT_AUTH_REQUIRED' };
    }
    if (form.get('username') !== username || form.get('password') !== password) {
      return { error: 'INVALID_USERNAME_OR_PASSWORD' };
    }
    if (!['SUCCESS', 'LIMITED_ACCESS'].includes(this.loginStatus)) {
      return { error: this.loginStatus };
    }
    const token = randomBytes(32).toString('base64');
    this.#sessions.add(token);
    return this.loginStatus === 'SUCCESS' ? { token } : { token, error: this.loginStatus };
  }

  #manage({ headers }: FakeRequest, action: string): { token?: string; error?: string } {
    const token = headers['x-authentication'];
    if (typeof token !== 'string') return { error: 'INPUT_VALIDATION_ERROR' };
    if (!this.#sessions.has(token)) return { error: 'NO_SESSION' };
    if (action === 'logout') this.#sessions.delete(token);
    return { token };
  }
}
