import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { cleanUp } from './cleanup';
import { ROOT } from './files';

export const CLI = join(ROOT, 'dist', 'generator', 'cli', 'main.js');
export const LOOPBACK_ONLY = ['--require', join(__dirname, 'loopback-only.cjs')];

const NODE_OPTIONS = `--require ${JSON.stringify(join(__dirname, 'short-runs.cjs'))}`;

export const toolPath = (name: string) => join(ROOT, 'node_modules', '.bin', name);

/** Starts a program, and gathers what it prints. */
export function start(command: string, args: string[], options: SpawnOptions = {}) {
  // These would steer a nested npm back to this project, or hand a test real credentials.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|BETFAIR_)/.test(name));
  const env = { ...Object.fromEntries(inherited), NODE_OPTIONS, ...options.env };
  const child = spawn(command, args, { ...options, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  cleanUp(() => child.kill('SIGKILL'));
  const finished = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, finished };
}

export function run(command: string, args: string[], cwd?: string, env?: NodeJS.ProcessEnv) {
  return start(command, args, { cwd, env }).finished;
}

/** Runs a program that has to succeed, and gives its standard output. */
export async function succeed(command: string, args: string[], cwd?: string) {
  const { code, stdout, stderr } = await run(command, args, cwd);
  if (code !== 0)
    throw new Error(`${command} ${args.join(' ')} exited ${code}\n${stdout}${stderr}`);
  return stdout;
}

/** Runs the built command as a process of its own. */
export function spawnCli(cwd: string, ...args: string[]) {
  return run(process.execPath, [CLI, ...args], cwd);
}

export function node(cwd: string, script: string, env?: NodeJS.ProcessEnv) {
  return run(process.execPath, [...LOOPBACK_ONLY, script], cwd, env);
}

export function git(cwd: string, ...args: string[]) {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  return succeed('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], cwd);
}
