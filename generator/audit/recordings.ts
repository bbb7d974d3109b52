import { join } from 'node:path';
import { parseJson } from '../../templates/runtime/json';
import { isList, isObject } from '../../templates/runtime/validation/primitives';
import { decode } from '../read/decode';
import { disk } from '../read/file-source';
import { explainJsonSyntax } from '../read/json-syntax';
import { TextFile } from '../read/text-file';
import { type Diagnostics, startOf } from '../support/diagnostics';
import { compareText, toLineFeeds } from '../support/text';

/** What one recorded reply holds, once out of its envelope. */
export type Recorded = { result: unknown } | { errorData: unknown };

/** A longer file would not fit in a string. */
const LARGEST_MEBIBYTES = 500;

export function recordingsIn(folder: string, visited: Set<string> = new Set()): string[] {
  // A link can lead back into a folder already walked.
  if (visited.has(disk.identify(folder))) return [];
  visited.add(disk.identify(folder));
  return disk
    .list(folder)
    .filter((name) => !name.startsWith('.'))
    .sort(compareText)
    .map((name) => join(folder, name))
    .flatMap((path) => {
      if (disk.status(path)?.kind === 'folder') return recordingsIn(path, visited);
      return /\.(json|jsonl|ndjson)$/i.test(path) ? [path] : [];
    });
}

function isEnvelope(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const onlyEnvelopeKeys = Object.keys(value).every((key) =>
    ['result', 'error', 'id'].includes(key),
  );
  return 'jsonrpc' in value || (onlyEnvelopeKeys && ('result' in value || 'error' in value));
}

function unwrap(value: unknown): Recorded[] {
  if (isList(value) && value.length > 0 && value.every(isEnvelope)) return value.flatMap(unwrap);
  if (isObject(value) && 'faultstring' in value) return [{ errorData: value.detail }];
  if (!isEnvelope(value)) return [{ result: value }];
  if ('method' in value) return [];
  return isObject(value.error) ? [{ errorData: value.error.data }] : [{ result: value.result }];
}

function readText(path: string): ReturnType<typeof decode> {
  const status = disk.status(path);
  if (status?.kind !== 'file') return { error: 'no such file' };
  if (status.bytes <= LARGEST_MEBIBYTES * 1024 * 1024) return decode(disk.read(path));
  return { error: `the file is larger than the limit of ${LARGEST_MEBIBYTES} MiB; split it` };
}

/** Each line, if the first is JSON by itself, or else the whole text. */
function documentsIn(text: string): { json: string; start: number }[] {
  const lines = Array.from(text.matchAll(/\S[^\n]*/g), (line) => ({
    json: line[0],
    start: line.index,
  }));
  return parseJson(lines[0]?.json ?? '') === undefined ? [{ json: text, start: 0 }] : lines;
}

/** The replies in a file of JSON or JSON Lines. Requests among them are passed over. */
export function* readRecordings(path: string, diagnostics: Diagnostics): Generator<Recorded> {
  const decoded = readText(path);
  if ('error' in decoded) {
    diagnostics.error(startOf(path), decoded.error);
    return;
  }
  const text = toLineFeeds(decoded.text);
  for (const { json, start } of documentsIn(text)) {
    const value = parseJson(json);
    if (value === undefined) {
      const { offset, message } = explainJsonSyntax(json);
      diagnostics.error(new TextFile(path, text).positionAt(start + offset), message);
      return;
    }
    yield* unwrap(value);
  }
}
