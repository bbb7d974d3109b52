import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readJson } from './files';

function isFirstToMake(folder: string) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error: any) {
    if (error.code !== 'EEXIST') throw error;
    return false;
  }
}

/** Builds something once for the whole run. Other test files wait for it, and get its result. */
export async function sharedBuild(name: string, build: (folder: string) => Promise<string>) {
  const folder = join(process.env.APING_RUN_FOLDER!, name);
  const verdict = `${folder}.json`;
  if (isFirstToMake(folder)) {
    const outcome = await build(folder).then(
      (result) => ({ result }),
      (error) => ({ error: String(error) }),
    );
    writeFileSync(`${verdict}.draft`, JSON.stringify(outcome));
    renameSync(`${verdict}.draft`, verdict);
  }
  while (!existsSync(verdict)) await sleep(50);
  const { result, error } = readJson(verdict);
  if (error) throw new Error(error);
  return result as string;
}
