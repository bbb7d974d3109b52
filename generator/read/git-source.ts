import { spawnSync } from 'node:child_process';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { InputError } from '../support/diagnostics';
import { type FileSource, type FileStatus, folderAt } from './file-source';

interface Blob {
  id: string;
  bytes: number;
}

function git(folder: string, revision: string, args: string[]): Buffer {
  const result = spawnSync('git', args, { cwd: folder, maxBuffer: Infinity });
  if (result.status === 0) return result.stdout;
  const cause = result.error?.message ?? result.stderr.toString().trim();
  throw InputError.of(`cannot read git revision "${revision}": ${cause}`);
}

function listBlobs(root: string, revision: string): Map<string, Blob> {
  const listing = git(root, revision, ['ls-tree', '-r', '-l', '-z', '--end-of-options', revision]);
  const blobs = new Map<string, Blob>();
  for (const entry of listing.toString().split('\0')) {
    const [, id, bytes, path] = /^100\d+ blob (\w+) +(\d+)\t(.+)$/s.exec(entry) ?? [];
    if (id && path) blobs.set(resolve(root, path), { id, bytes: Number(bytes) });
  }
  return blobs;
}

/** The repository around `anchor` as it stood at `revision`, under working-tree paths. */
export function gitSource(revision: string, anchor: string): FileSource {
  const folder = folderAt(anchor);
  const root = resolve(
    folder,
    git(folder, revision, ['rev-parse', '--show-cdup']).toString().trim(),
  );
  const blobs = listBlobs(root, revision);
  const paths = [...blobs.keys()];
  return {
    status(path: string): FileStatus | undefined {
      const blob = blobs.get(resolve(path));
      if (blob) return { kind: 'file', bytes: blob.bytes };
      const prefix = resolve(path) + sep;
      return paths.some((file) => file.startsWith(prefix)) ? { kind: 'folder' } : undefined;
    },
    list: (path: string): string[] =>
      paths.filter((file) => dirname(file) === resolve(path)).map((file) => basename(file)),
    read: (path: string): Buffer =>
      git(root, revision, ['cat-file', 'blob', blobs.get(resolve(path))?.id ?? '']),
    identify: (path: string): string => resolve(path),
    label: (path: string): string => `${revision}:${relative(root, path)}`,
  };
}
