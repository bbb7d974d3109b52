import { until } from './async';
import { CACHE } from './command';
import { tempFolder } from './files';
import { CLI, LOOPBACK_ONLY, start } from './processes';

/** Runs `aping-gen simulate`, and reads the addresses and the login from its first line. */
export async function simulateCommand(flags: string[], cwd = tempFolder(), command = CLI) {
  const running = start(process.execPath, [...LOOPBACK_ONLY, command, 'simulate', ...flags], {
    cwd,
    env: CACHE,
  });
  await until(() => running.output.stdout.includes('\n') || running.child.exitCode !== null);
  if (running.child.exitCode !== null) throw new Error(running.output.stderr);
  return { ...running, address: JSON.parse(running.output.stdout) };
}
