/// <reference types="node" preserve="true" />
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

export type FileStatus = { kind: 'file'; bytes: number } | { kind: 'folder' };

/** Where inputs come from: the disk, or a git revision. */
export interface FileSource {
  status(path: string): FileStatus | undefined;
  list(folder: string): string[];
  read(path: string): Buffer;
  /** One spelling for each file: absolute, with links followed. */
  identify(path: string): string;
  /** How messages name the file. */
  label(path: string): string;
}

export const disk: FileSource = {
  status(path: string): FileStatus | undefined {
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) return { kind: 'folder' };
      return stats.isFile() ? { kind: 'file', bytes: stats.size } : undefined;
    } catch {
      return undefined;
    }
  },
  list: (folder: string): string[] => readdirSync(folder),
  read: (path: string): Buffer => readFileSync(path),
  identify: (path: string): string => realpathSync(path),
  label: (path: string): string => path,
};

/** The path itself if it is a folder, or else the folder that it lies in. */
export function folderAt(path: string): string {
  return disk.status(path)?.kind === 'folder' ? path : dirname(path);
}
