import type { Member } from '../archive/byte-reader';
import { type DiskFile, filesAt } from '../archive/disk';
import type { Unpacked } from '../archive/unpack';
import { ConfigurationError } from '../errors/errors';
import { hiddenRecordingIn } from './hidden-recordings';
import { type Layout, recognise } from './layout';

/** A recording of the stream, ready to be read once. */
export interface OpenRecording extends Member {
  kind: 'recording';
  head: Uint8Array;
  layout: Layout;
}

/** What a file turns out to be. One that is `skipped` looks like a recording, and cannot be read. */
export type RecognisedFile =
  | OpenRecording
  | { kind: 'skipped'; name: string; reason: string }
  | { kind: 'other'; name: string }
  | Extract<Unpacked, { kind: 'broken' | 'unopened' }>;

async function unrecognised(file: Member & { head: Uint8Array }): Promise<RecognisedFile> {
  const { name } = file;
  try {
    const reason = await hiddenRecordingIn(file);
    return reason === undefined ? { kind: 'other', name } : { kind: 'skipped', name, reason };
  } catch (error) {
    return { kind: 'broken', name, error };
  }
}

/** Sorts unpacked files by their content. `replay`, `backtest` and `audit` all read through this. */
export async function* recordingsAmong(
  files: AsyncIterable<Unpacked>,
): AsyncGenerator<RecognisedFile, void> {
  for await (const file of files) {
    const { name } = file;
    if (file.kind === 'unsupported') yield { kind: 'skipped', name, reason: file.reason };
    else if (file.kind !== 'plain') yield file;
    else {
      const recognition = recognise(file);
      if (!recognition) yield await unrecognised(file);
      else if ('reason' in recognition) yield { kind: 'skipped', name, reason: recognition.reason };
      else yield { ...file, kind: 'recording', layout: recognition.layout };
    }
  }
}

export async function filesAtAll(paths: readonly string[]): Promise<DiskFile[]> {
  const groups: DiskFile[][] = [];
  for (const path of paths) groups.push(await filesAt(path));
  return groups.flat();
}

export function checkPaths(taker: string, path: string | readonly string[]): string[] {
  const paths = [path].flat();
  if (paths.every((entry) => typeof entry === 'string')) return paths;
  throw new ConfigurationError(`${taker} takes a path, or a list of paths`);
}

export function noStreamData(paths: readonly string[]): ConfigurationError {
  return new ConfigurationError(
    `There is no stream data in ${paths.join(', ') || 'an empty list'}`,
  );
}
