import { GENERATED_NOTICE, type OutputFile } from '../emit/file';
import { disk } from '../read/file-source';
import { InputError } from '../support/diagnostics';
import { inspect } from './folder';
import { MANIFEST_PATH, manifestFile, readManifest } from './manifest';

/** One file that is not as the generator would leave it. */
export interface Difference {
  path: string;
  status: 'stale' | 'missing' | 'left-over';
  /** Empty for a missing file. */
  actual: string;
  /** Empty for a left-over file. */
  expected: string;
}

export interface Comparison {
  differences: Difference[];
  /** Paths that are in the way of the output, and are not the generator's. */
  foreign: string[];
  /** What the manifest on disk lists. */
  listed: Set<string>;
}

function bearsNotice(content: string): boolean {
  return content.slice(0, 300).includes(GENERATED_NOTICE);
}

/** Compares the folder with the files that belong in it, the manifest included. Writes nothing. */
export function compareOutput(out: string, files: readonly OutputFile[]): Comparison {
  if (disk.status(out)?.kind === 'file') throw InputError.of(`${out} is a file, not a folder`);
  const listed = readManifest(out);
  const paths = new Set(files.map(({ path }) => path));
  const differences: Difference[] = [];
  const foreign = new Set<string>();

  for (const { path, content: expected } of [...files, manifestFile(paths)]) {
    const existing = inspect(out, path);
    if (existing.kind === 'obstacle') foreign.add(existing.path);
    if (existing.kind !== 'file') {
      differences.push({ path, status: 'missing', actual: '', expected });
    }
    if (existing.kind !== 'file' || existing.content === expected) continue;
    differences.push({ path, status: 'stale', actual: existing.content, expected });
    if (path !== MANIFEST_PATH && !listed.has(path) && !bearsNotice(existing.content)) {
      foreign.add(path);
    }
  }
  for (const path of [...listed].filter((candidate) => !paths.has(candidate))) {
    const existing = inspect(out, path);
    // Without the notice, the user has taken the file over.
    if (existing.kind === 'file' && bearsNotice(existing.content)) {
      differences.push({ path, status: 'left-over', actual: existing.content, expected: '' });
    }
  }
  return { differences, foreign: [...foreign], listed };
}
