import { join } from 'node:path';
import { parseJson } from '../../templates/runtime/support/json';
import type { OutputFile } from '../emit/file';
import { type Diagnostic, InputError, startOf } from '../support/diagnostics';
import { compareText } from '../support/text';
import { inspect } from './folder';

/** Lists the files that the generator wrote, which are the only ones it replaces or removes. */
export const MANIFEST_PATH = '.aping-gen.json';
const MANIFEST_VERSION = 1;

/** Written only where the user has none of their own. */
export const GITIGNORE = '.gitignore';

export interface Manifest {
  listed: Set<string>;
  /** Says what is wrong with a manifest that cannot be read as it stands. */
  damage?: Diagnostic;
}

export function manifestFile(paths: Iterable<string>): OutputFile {
  const manifest = { version: MANIFEST_VERSION, files: [...new Set(paths)].sort(compareText) };
  return { path: MANIFEST_PATH, content: `${JSON.stringify(manifest, null, 2)}\n` };
}

function isInsideOutput(path: unknown): path is string {
  return (
    typeof path === 'string' &&
    (path === GITIGNORE || path.split('/').every((step) => /^[\w-][\w.-]*$/.test(step)))
  );
}

/** After a merge conflict, every path that either side lists is the generator's. */
function salvage(text: string, file: string): Manifest {
  const paths = [...text.matchAll(/^\s*"([^"\n]+)",?$/gm)].map(([, path]) => path);
  const marker = text.split('\n').findIndex((line) => /^(<{7}|={7}|>{7})/.test(line));
  const cause = marker < 0 ? 'is not valid JSON' : 'holds a merge conflict';
  const position = { ...startOf(file), line: Math.max(marker, 0) + 1 };
  return {
    listed: new Set(paths.filter(isInsideOutput)),
    damage: {
      severity: 'warning',
      message: `the manifest ${cause}; generate writes it afresh`,
      position,
    },
  };
}

/** A manifest that is lost or mangled is written afresh. */
export function readManifest(out: string): Manifest {
  const existing = inspect(out, MANIFEST_PATH);
  if (existing.kind !== 'file') return { listed: new Set() };
  const parsed = parseJson(existing.content);
  if (parsed === undefined) return salvage(existing.content, join(out, MANIFEST_PATH));
  const { version, files } = Object(parsed) as Record<string, unknown>;
  if (typeof version === 'number' && version > MANIFEST_VERSION) {
    throw InputError.of(
      `format version ${version} needs a newer aping-gen`,
      startOf(join(out, MANIFEST_PATH)),
    );
  }
  return { listed: new Set(Array.isArray(files) ? files.filter(isInsideOutput) : []) };
}
