import { type Diagnostics, messageOf, type Position, startOf } from '../support/diagnostics';
import { toLineFeeds } from '../support/text';
import { decode } from './decode';
import type { FileSource } from './file-source';
import { LIMITS } from './limits';

/** Decoded text with line feeds only, which can say where an offset lies. */
export class TextFile {
  readonly #lineStarts: number[] = [0];

  constructor(
    readonly name: string,
    readonly text: string,
  ) {
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) {
      this.#lineStarts.push(end + 1);
    }
  }

  positionAt(offset: number): Position {
    let [low, high] = [0, this.#lineStarts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.name, line: low + 1, column: offset - (this.#lineStarts[low] ?? 0) + 1 };
  }
}

function readBytes(
  source: FileSource,
  path: string,
  mostMebibytes: number,
): Buffer | { error: string } {
  const status = source.status(path);
  if (status?.kind !== 'file') return { error: 'no such file' };
  if (status.bytes > mostMebibytes * 2 ** 20) {
    return { error: `the file is larger than the limit of ${mostMebibytes} MiB` };
  }
  try {
    return source.read(path);
  } catch (error) {
    return { error: `cannot read the file: ${messageOf(error)}` };
  }
}

export function readTextFile(
  source: FileSource,
  path: string,
  diagnostics: Diagnostics,
  mostMebibytes: number = LIMITS.fileMebibytes,
): TextFile | undefined {
  const name = source.label(path);
  const bytes = readBytes(source, path, mostMebibytes);
  const decoded = 'error' in bytes ? bytes : decode(bytes);
  if ('error' in decoded) {
    diagnostics.error(startOf(name), decoded.error);
    return undefined;
  }
  if (decoded.warning) diagnostics.warn(startOf(name), decoded.warning);
  return new TextFile(name, toLineFeeds(decoded.text));
}
