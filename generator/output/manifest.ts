import { join } from 'node:path';
import { parseJson } from '../../templates/runtime/support/json';
import type { OutputFile } from '../emit/file';
import { InputError, startOf } from '../support/diagnostics';
import { compareText } from '../support/text';
import { inspect } from './folder';

/** Lists the files that the generator wrote, which are the only ones it replaces or removes. */
export const MANIFEST_PATH = '.aping-gen.json';
const MANIFEST_VERSION = 1;

export function manifestFile(paths: Iterable<string>): OutputFile {
  const manifest = { version: MANIFEST_VERSION, files: [...new Set(paths)].sort(compareText) };
  return { path: MANIFEST_PATH, content: `${JSON.stringify(manifest, null, 2)}\n` };
}

function isInsideOutput(path: unknown): path is string {
  return typeof path === 'string' && path.split('/').every((step) => /^[\w-][\w.-]*$/.test(step));
}

/** The paths listed. A manifest that is lost or mangled lists none, and is written afresh. */
export function readManifest(out: string): Set<string> {
  const existing = inspect(out, MANIFEST_PATH);
  const parsed = existing.kind === 'file' ? parseJson(existing.content) : undefined;
  const { version, files } = Object(parsed) as Record<string, unknown>;
  if (typeof version === 'number' && version > MANIFEST_VERSION) {
    throw InputError.of(
      `format version ${version} needs a newer aping-gen`,
      startOf(join(out, MANIFEST_PATH)),
    );
  }
  return new Set(Array.isArray(files) ? files.filter(isInsideOutput) : []);
}
