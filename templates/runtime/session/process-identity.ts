import { readFileSync, readlinkSync } from 'node:fs';
import { builtin } from '../http/builtins';

const UNKNOWN = 'unknown';
/** Of the fields after the command's name in `/proc/<pid>/stat`. */
const START_TIME_FIELD = 19;

function attempt(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Process ids can be compared only within one machine and container. */
function machine(): string {
  const names = [attempt(builtin('os').hostname), attempt(() => readlinkSync('/proc/self/ns/pid'))];
  return builtin('crypto').createHash('sha256').update(names.join()).digest('hex').slice(0, 12);
}

/** On Linux this tells a process from an earlier one that had its id. */
function startTimeOf(pid: number): string {
  const fields = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'))
    ?.replace(/^.*\) /s, '')
    .split(' ');
  return fields?.[0] === 'Z' ? 'exited' : (fields?.[START_TIME_FIELD] ?? UNKNOWN);
}

/** Names this process, in a form fit for a file name. */
export function ownIdentity(): string {
  return [machine(), process.pid, startTimeOf(process.pid)].join('_');
}

/** Whether the process so named still runs, or `undefined` when that cannot be told from here. */
export function isRunning(identity: string): boolean | undefined {
  const [where, pid, startedAt] = identity.split('_');
  if (where !== machine()) return undefined;
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if ((error as { code?: string }).code === 'ESRCH') return false;
  }
  const startTime = startTimeOf(Number(pid));
  return startTime === UNKNOWN || startedAt === UNKNOWN ? undefined : startTime === startedAt;
}
