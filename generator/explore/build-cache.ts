import { createHash } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { OutputFile } from '../emit/file';

const MAX_BUILDS_KEPT = 20;
/** In each build: the digest of each of its files, by path. */
const DIGESTS = 'digests.json';

/** In the user's own folder, since the code in it is run with their credentials. */
function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'aping-gen');
}

function digestOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

function writeAll(folder: string, files: readonly OutputFile[]): string {
  const digests = Object.fromEntries(files.map(({ path, content }) => [path, digestOf(content)]));
  for (const { path, content } of [...files, { path: DIGESTS, content: JSON.stringify(digests) }]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A crash or a full disk can leave a file of a build empty, or cut off. */
function isIntact(folder: string): boolean {
  try {
    const digests = JSON.parse(readFileSync(join(folder, DIGESTS), 'utf8')) as object;
    return Object.entries(digests).every(
      ([path, digest]) => digestOf(readFileSync(join(folder, path))) === digest,
    );
  } catch {
    return false;
  }
}

function prune(cache: string): void {
  const builds = readdirSync(cache)
    .map((name) => ({ path: join(cache, name), time: statSync(join(cache, name)).mtimeMs }))
    .sort((left, right) => right.time - left.time);
  for (const { path } of builds.slice(MAX_BUILDS_KEPT)) {
    rmSync(path, { recursive: true, force: true });
  }
}

/** The folder that holds what `build` makes from these sources. It is built once, and then reused. */
export async function cachedBuild(
  sources: readonly OutputFile[],
  build: () => Promise<OutputFile[]>,
): Promise<string> {
  const cache = cacheFolder();
  const folder = join(cache, digestOf(JSON.stringify(sources)));
  if (isIntact(folder)) return folder;
  const files = await build();
  try {
    mkdirSync(cache, { recursive: true, mode: 0o700 });
    if (isIntact(folder)) return folder;
    rmSync(folder, { recursive: true, force: true });
    // Renamed into place, so that another run never sees half a build.
    renameSync(writeAll(mkdtempSync(`${folder}-`), files), folder);
    prune(cache);
    return folder;
  } catch {
    if (isIntact(folder)) return folder;
    // With nowhere to keep it, the build lasts for this run.
    const temporary = writeAll(mkdtempSync(join(tmpdir(), 'aping-gen-')), files);
    process.once('exit', () => rmSync(temporary, { recursive: true, force: true }));
    return temporary;
  }
}
