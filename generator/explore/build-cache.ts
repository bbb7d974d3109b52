import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { OutputFile } from '../emit/file';

const MOST_BUILDS_KEPT = 20;

/** In the user's own folder, since the code in it is run with their credentials. */
function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'aping-gen');
}

function writeAll(folder: string, files: readonly OutputFile[]): string {
  for (const { path, content } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

function prune(cache: string): void {
  const builds = readdirSync(cache)
    .map((name) => ({ path: join(cache, name), time: statSync(join(cache, name)).mtimeMs }))
    .sort((left, right) => right.time - left.time);
  for (const { path } of builds.slice(MOST_BUILDS_KEPT)) {
    rmSync(path, { recursive: true, force: true });
  }
}

/** The folder that holds what `build` makes from these sources. It is built once, and then reused. */
export async function cachedBuild(
  sources: readonly OutputFile[],
  build: () => Promise<OutputFile[]>,
): Promise<string> {
  const cache = cacheFolder();
  const folder = join(
    cache,
    createHash('sha256').update(JSON.stringify(sources)).digest('hex').slice(0, 32),
  );
  if (existsSync(folder)) return folder;
  const files = await build();
  try {
    mkdirSync(cache, { recursive: true, mode: 0o700 });
    // Renamed into place, so that another run never sees half a build.
    renameSync(writeAll(mkdtempSync(`${folder}-`), files), folder);
    prune(cache);
    return folder;
  } catch {
    if (existsSync(folder)) return folder;
    // With nowhere to keep it, the build lasts for this run.
    const passing = writeAll(mkdtempSync(join(tmpdir(), 'aping-gen-')), files);
    process.once('exit', () => rmSync(passing, { recursive: true, force: true }));
    return passing;
  }
}
