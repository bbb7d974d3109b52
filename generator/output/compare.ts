import { INTERFACE_MODULES } from '../emit/code/module-scope';
import { GENERATED_NOTICE, type OutputFile } from '../emit/file';
import { disk } from '../read/file-source';
import { type Diagnostic, InputError } from '../support/diagnostics';
import { type Existing, filesUnder, inspect } from './folder';
import { GITIGNORE, MANIFEST_PATH, manifestFile, readManifest } from './manifest';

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
  /** What belongs in the folder, less the manifest. */
  files: OutputFile[];
  warnings: Diagnostic[];
}

const OWN_FOLDERS = ['src', 'reference'];
/** Named as only the generator's files are, so that a user's copy of one is left alone. */
const OWN_NAME = new RegExp(
  `^(reference/[\\w-]+\\.md|src/[\\w-]+/(index|${INTERFACE_MODULES.join('|')})\\.ts|src/(runtime|features)/[a-z\\d/-]+\\.ts)$`,
);

function bearsNotice(content: string): boolean {
  return content.slice(0, 300).includes(GENERATED_NOTICE);
}

function isUsers(existing: Existing): boolean {
  return existing.kind === 'file' ? !bearsNotice(existing.content) : existing.kind === 'obstacle';
}

/** Compares the folder with the files that belong in it, the manifest included. Writes nothing. */
export function compareOutput(out: string, offered: readonly OutputFile[]): Comparison {
  if (disk.status(out)?.kind === 'file') throw InputError.of(`${out} is a file, not a folder`);
  const { listed, damage } = readManifest(out);
  const files = offered.filter(({ path }) => path !== GITIGNORE || !isUsers(inspect(out, path)));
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
  // A conflict settled by taking one side's manifest leaves the other side's files unlisted.
  const unlisted = OWN_FOLDERS.flatMap((folder) => filesUnder(out, folder, MANIFEST_PATH)).filter(
    (path) => OWN_NAME.test(path),
  );
  for (const path of new Set(
    [...listed, ...unlisted].filter((candidate) => !paths.has(candidate)),
  )) {
    const existing = inspect(out, path);
    // Without the notice, the user has taken the file over.
    if (existing.kind === 'file' && bearsNotice(existing.content)) {
      differences.push({ path, status: 'left-over', actual: existing.content, expected: '' });
    }
  }
  return { differences, foreign: [...foreign], listed, files, warnings: damage ? [damage] : [] };
}
