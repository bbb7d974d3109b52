import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { disk } from '../read/file-source';
import { toLineFeeds } from '../support/text';

/** What stands at a path in the output folder. */
export type Existing =
  | { kind: 'absent' }
  | { kind: 'file'; content: string }
  /** A link, or a folder where a file belongs or the reverse. It is never written through. */
  | { kind: 'obstacle'; path: string };

export function inspect(out: string, path: string): Existing {
  const segments = path.split('/');
  for (let length = 1; length <= segments.length; length++) {
    const partial = segments.slice(0, length).join('/');
    const stats = lstatSync(join(out, partial), { throwIfNoEntry: false });
    if (!stats) return { kind: 'absent' };
    if (length === segments.length ? !stats.isFile() : !stats.isDirectory()) {
      return { kind: 'obstacle', path: partial };
    }
  }
  // Git may have checked the output out with CRLF.
  return { kind: 'file', content: toLineFeeds(readFileSync(join(out, path), 'utf8')) };
}

/** The files under a folder of the output, short of links and of any other output inside it. */
export function filesUnder(out: string, folder: string, manifestName: string): string[] {
  if (disk.status(out)?.kind !== 'folder') return [];
  if (!lstatSync(join(out, folder), { throwIfNoEntry: false })?.isDirectory()) return [];
  const entries = readdirSync(join(out, folder), { withFileTypes: true });
  if (entries.some(({ name }) => name === manifestName)) return [];
  return entries.flatMap((entry) =>
    entry.isFile()
      ? `${folder}/${entry.name}`
      : filesUnder(out, `${folder}/${entry.name}`, manifestName),
  );
}
