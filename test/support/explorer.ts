import { once } from 'node:events';
import { request } from 'node:http';

import { text } from 'node:stream/consumers';
import { until } from './async';
import { CACHE } from './command';
import { tempFolder } from './files';
import { CLI, LOOPBACK_ONLY, start } from './processes';

/** The environment that lets the explorer use a fake exchange as if it were a real server. */
export const loginTo = ({ appKey, credentials }) => ({
  BETFAIR_APP_KEY: appKey,
  BETFAIR_USERNAME: credentials.username,
  BETFAIR_PASSWORD: credentials.password,
});

/** Runs `aping-gen explore`, in an empty folder unless told otherwise. */
export async function explorer(flags: string[] = [], env = {}, cwd = tempFolder(), command = CLI) {
  const args = [...LOOPBACK_ONLY, command, 'explore', '--no-open', ...flags];
  const { child, output, finished } = start(process.execPath, args, {
    cwd,
    env: { ...CACHE, ...env },
  });
  await until(() => output.stdout.includes('\n') || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(output.stderr);
  const url = output.stdout.trim();

  // Not fetch, which will not send a Host of our choosing.
  const get = async (path: string, headers = {}, body?: unknown) => {
    const outgoing = request(new URL(path, url), { headers, method: body ? 'POST' : 'GET' });
    const [response] = await once(outgoing.end(body && JSON.stringify(body)), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  const post = (body, headers: object = { Origin: new URL(url).origin }) =>
    get('call', headers, body);
  return { url, get, post, child, finished, cwd };
}
