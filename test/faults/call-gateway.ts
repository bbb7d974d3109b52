import type { FaultName } from './chance';
import type { World } from './world';

const json = (status: number, body: unknown) => ({
  status,
  contentType: 'application/json',
  body: JSON.stringify(body),
});
const GATEWAY_ERROR = { status: 503, contentType: 'text/html', body: 'down' };

const LOGIN_REFUSALS: [FaultName, string][] = [
  ['loginUnknownCode', 'SOMETHING_NEW'],
  ['loginUnexpectedError', 'UNEXPECTED_ERROR'],
  ['loginInternalError', 'INTERNAL_ERROR'],
  ['loginAccountState', 'SUSPENDED'],
  ['loginBan', 'TEMPORARY_BAN_TOO_MANY_REQUESTS'],
];

function logIn(world: World, body: string) {
  const form = new URLSearchParams(body);
  const refusal = (error: string) => json(200, { token: '', status: 'FAIL', error });
  if (world.chance.strikes('loginThrottled')) return json(429, { status: 'error' });
  if (!form.get('password')!.startsWith('right')) return refusal('INVALID_USERNAME_OR_PASSWORD');
  const [, code] = LOGIN_REFUSALS.find(([fault]) => world.chance.strikes(fault)) ?? [];
  return code
    ? refusal(code)
    : json(200, { token: world.issue(form.get('username')!), status: 'SUCCESS', error: '' });
}

function manageSession(world: World, path: string, token: string) {
  if (!world.accountOf(token)) return json(200, { token: '', status: 'FAIL', error: 'NO_SESSION' });
  if (path.endsWith('logout')) world.liveTokens.delete(token);
  return json(200, { token, status: 'SUCCESS', error: '' });
}

/** The same error for each call in a request. */
function errorReply(body: string, message: string, data?: object) {
  const calls = JSON.parse(body);
  const replies = [calls]
    .flat()
    .map(({ id }) => ({ jsonrpc: '2.0', id, error: { code: -32099, message, data } }));
  return json(200, Array.isArray(calls) ? replies : replies[0]);
}

/** Answers logins itself, and passes each other call to the exchange of the token's account. */
export async function serveCall(world: World, request) {
  const { chance } = world;
  const { path, body, headers } = request;
  const token = headers['x-authentication'];
  // Ids count up through the whole process, so they differ between two runs of one seed.
  world.log(`${path} ${token} ${body.replace(/"id":\d+/g, '')}`);
  if (chance.strikes('gatewayErrorBefore')) return GATEWAY_ERROR;
  if (path === '/api/login') return logIn(world, body);
  if (path.startsWith('/api/')) return manageSession(world, path, token);
  if (path.includes('/betting/') && chance.strikes('rateLimit')) {
    return errorReply(body, 'ANGX-0008', {
      exceptionname: 'APINGException',
      APINGException: { errorCode: 'TOO_MANY_REQUESTS' },
    });
  }

  const account = world.accountOf(token);
  if (account)
    for (const tag of new Set<string>(body.match(/tag-\d+/g)))
      world.arrivals.get(tag)?.push(account.name);
  const { exchange } = account ?? Object.values(world.accounts)[0]!;
  const passed = {
    ...headers,
    'x-authentication': account ? exchange.api.account.firstToken : token,
  };
  const carryOut = () => exchange.respond({ ...request, headers: passed }, world.clock);
  const reply = await (account ? world.passOn(request, carryOut) : carryOut());
  if (chance.strikes('gatewayErrorAfter')) return GATEWAY_ERROR;
  if (chance.strikes('vagueErrorAfter')) return errorReply(body, 'ANGX-0099');
  if (body.includes('getAccountFunds') && chance.strikes('driftingReply'))
    return { ...reply, body: reply.body.replace('"exposure"', '"novel":1,$&') };
  return reply;
}
