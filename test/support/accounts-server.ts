import { exception, plainServer, type Received, type Responder, resultFor } from './plain-server';

export const credentialsOf = (username: string) => ({ username, password: `${username}-password` });

/** Decides a request's fate. `serve` carries it out and gives the reply. */
export type Interference = (serve: () => unknown, ...request: Parameters<Responder>) => unknown;

const RESULTS = {
  placeOrders: { status: 'SUCCESS' },
  cancelOrders: { status: 'SUCCESS' },
  heartbeat: { actionPerformed: 'NONE', actualTimeoutSeconds: 1 },
};

export const operationOf = ({ json, url }: Received): string =>
  (json?.method ?? url).split('/').at(-1).replace('certlogin', 'login');

/** A server with any number of accounts, which notes on whose account each call is carried out. */
export async function accountsServer() {
  const live = new Map<unknown, string>();
  const done: { operation: string; account: string; params?: any }[] = [];
  const refusedTokens = new Set<unknown>();
  const waiting: { operation?: string; interfere: Interference }[] = [];
  let issued = 0;
  const issue = (account: string) => {
    const token = `${account}-token-${++issued}-${server.url.split(':').at(-1)}`;
    live.set(token, account);
    return token;
  };

  const serve: Responder = (request, ...rest) => {
    const operation = operationOf(request);
    const token = request.headers['x-authentication'];
    if (operation === 'login') {
      const { username = '', password } = Object.fromEntries(new URLSearchParams(request.body));
      if (password !== credentialsOf(username).password)
        return { status: 'FAIL', error: 'INVALID_USERNAME_OR_PASSWORD' };
      done.push({ operation, account: username });
      return { status: 'SUCCESS', token: issue(username) };
    }
    const account = live.get(token);
    if (!account) {
      refusedTokens.add(token);
      return request.json
        ? exception('INVALID_SESSION_INFORMATION')(request, ...rest)
        : { status: 'FAIL', error: 'NO_SESSION' };
    }
    done.push({ operation, account, params: request.json?.params });
    if (operation === 'logout') live.delete(token);
    return request.json
      ? resultFor(request, RESULTS[operation] ?? [])
      : { status: 'SUCCESS', token };
  };

  const server = await plainServer((...request) => {
    const index = waiting.findIndex(({ operation }) =>
      [undefined, operationOf(request[0])].includes(operation),
    );
    const [next] = index < 0 ? [] : waiting.splice(index, 1);
    return next ? next.interfere(() => serve(...request), ...request) : serve(...request);
  });
  return {
    ...server,
    live,
    done,
    refusedTokens,
    issue,
    /** Interferes with the next request, or the next of one operation. */
    once: (operation: string | undefined, interfere: Interference) =>
      void waiting.push({ operation, interfere }),
    calmDown: () => void waiting.splice(0),
    accountsOf: (name: string) =>
      done.filter(({ operation }) => operation === name).map(({ account }) => account),
    sent: (name: string) => server.requests.filter((request) => operationOf(request) === name),
  };
}
