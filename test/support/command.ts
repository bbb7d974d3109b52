import { join } from 'node:path';
import { ROOT } from './files';
import { nativeRequire, realProcess } from './native.cjs';

/** Shared between tests, so that the package is built once, and kept out of the user's own cache. */
export const CACHE = { XDG_CACHE_HOME: join(ROOT, 'node_modules', '.cache') };

/** A folder, an environment and the standard streams belong to the whole process, so runs take turns. */
let lastRun: Promise<unknown> = Promise.resolve();

async function runHere(cwd: string, args: string[], env: object) {
  const output = { stdout: '', stderr: '' };
  const before = { cwd: realProcess.cwd(), env: { ...realProcess.env } };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    jest
      .spyOn(realProcess[name], 'write')
      .mockImplementation((text) => Boolean((output[name] += text))),
  );
  const signals = (['SIGINT', 'SIGTERM', 'SIGHUP'] as const).map(
    (name) => [name, realProcess.listeners(name)] as const,
  );
  realProcess.chdir(cwd);
  for (const name in before.env) if (name.startsWith('BETFAIR_')) delete realProcess.env[name];
  Object.assign(realProcess.env, CACHE, { NO_COLOR: '1' }, env);
  try {
    const code: number = await nativeRequire('../../dist/generator/cli/program').run(args);
    return { code, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
    for (const [name, kept] of signals)
      for (const listener of realProcess.listeners(name))
        if (!kept.includes(listener)) realProcess.off(name, listener);
    realProcess.chdir(before.cwd);
    for (const name in realProcess.env) delete realProcess.env[name];
    Object.assign(realProcess.env, before.env);
  }
}

/** Runs the built command inside this process, with more in its environment. */
export function cliWith(env: object, cwd: string, ...args: string[]) {
  const result = lastRun.then(() => runHere(cwd, args, env));
  lastRun = result.catch(() => undefined);
  return result;
}

/** Runs the built command inside this process, which saves loading the compiler for each run. */
export function cli(cwd: string, ...args: string[]) {
  return cliWith({}, cwd, ...args);
}
