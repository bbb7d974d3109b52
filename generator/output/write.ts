import {
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { OutputFile } from '../emit/file';
import { type Diagnostic, InputError, messageOf } from '../support/diagnostics';
import { type Comparison, compareOutput } from './compare';
import { inspect } from './folder';
import { MANIFEST_PATH, manifestFile } from './manifest';

export interface WriteSummary {
  written: string[];
  removed: string[];
  unchanged: string[];
}

const DRAFT_SUFFIX = '.aping-gen-draft';

/** Renames a finished draft into place, so that no file is ever seen half written. */
function replaceFile(out: string, { path, content }: OutputFile): void {
  const target = join(out, path);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target + DRAFT_SUFFIX, content, { flag: 'wx' });
  renameSync(target + DRAFT_SUFFIX, target);
}

/** Removes a file, and the folders that this leaves empty. */
function removeFile(out: string, path: string): void {
  rmSync(join(out, path));
  for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) {
    if (!existsSync(join(out, folder)) || readdirSync(join(out, folder)).length > 0) return;
    rmdirSync(join(out, folder));
  }
}

function apply(out: string, { files, differences, listed }: Comparison): WriteSummary {
  const paths = files.map(({ path }) => path);
  for (const path of new Set([...listed, ...paths, MANIFEST_PATH])) {
    if (inspect(out, path + DRAFT_SUFFIX).kind === 'file') removeFile(out, path + DRAFT_SUFFIX);
  }
  const changed = new Set(differences.map(({ path }) => path));
  const toWrite = files.filter(({ path }) => changed.has(path));
  const removed = differences
    .filter(({ status }) => status === 'left-over')
    .map(({ path }) => path);

  // New paths are claimed first and old ones released last, so an interrupted run can be repaired.
  if (paths.some((path) => !listed.has(path))) {
    replaceFile(out, manifestFile([...listed, ...paths]));
  }
  for (const file of toWrite) replaceFile(out, file);
  for (const path of removed) removeFile(out, path);
  if (changed.has(MANIFEST_PATH)) replaceFile(out, manifestFile(paths));
  return {
    written: toWrite.map(({ path }) => path),
    removed,
    unchanged: paths.filter((path) => !changed.has(path)),
  };
}

/** Brings the folder up to date, or touches nothing when a file of the user's is in the way. */
export function writeOutput(
  out: string,
  files: readonly OutputFile[],
  onWarning?: (warning: Diagnostic) => void,
): WriteSummary {
  const comparison = compareOutput(out, files);
  for (const warning of comparison.warnings) onWarning?.(warning);
  if (comparison.foreign.length > 0) {
    const advice = 'aping-gen did not write it; move it, or choose another --out';
    throw new InputError(
      comparison.foreign.map((path) => ({
        severity: 'error',
        message: `refusing to overwrite ${join(out, path)}: ${advice}`,
      })),
    );
  }
  try {
    return apply(out, comparison);
  } catch (error) {
    throw InputError.of(
      `cannot write to ${out}: ${messageOf(error)}; the next run completes the output`,
    );
  }
}
