import { LoginError, type LoginResult } from '../errors/login-status';
import type { Deadline } from '../http/deadline';
import type { IdentityService } from './identity';
import type { SharedToken } from './shared-token';

/** Everywhere that the client may have a session. */
export interface Sessions {
  token: string | undefined;
  /** A login under way. */
  login: Promise<LoginResult> | undefined;
  shared: SharedToken | undefined;
}

export function isSessionGone(error: unknown): boolean {
  return error instanceof LoginError && error.code === 'NO_SESSION';
}

export async function endSessions(
  { token, login, shared }: Sessions,
  identity: IdentityService,
  deadline: Deadline,
): Promise<void> {
  const storedToken = async (): Promise<string | undefined> =>
    shared && (await deadline.race(shared.read()))?.token;
  const newest = login && (await deadline.race(login.catch(() => undefined)));
  const tokens = new Set([token, newest?.sessionToken, await storedToken()]);
  tokens.delete(undefined);
  for (const ending of tokens as Set<string>) {
    await identity.manage('logout', ending, deadline).catch((error: unknown) => {
      if (!isSessionGone(error)) throw error;
    });
  }
  // Another process may have logged in meanwhile.
  if (shared && tokens.has(await storedToken())) await deadline.race(shared.write(undefined));
}
