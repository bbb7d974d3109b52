import { join } from 'node:path';
import { parseJson } from '../../templates/runtime/support/json';
import { isList, isObject } from '../../templates/runtime/validation/primitives';
import { disk } from '../read/file-source';
import { explainJsonSyntax } from '../read/json-syntax';
import { LIMITS } from '../read/limits';
import { readTextFile } from '../read/text-file';
import type { Diagnostics } from '../support/diagnostics';
import { compareText } from '../support/text';

/** What one recorded reply holds, once out of its envelope. */
export type Recorded = { result: unknown } | { errorData: unknown };

export function isJsonFile(path: string): boolean {
  return /\.(json|jsonl|ndjson)$/i.test(path);
}

export function filesIn(folder: string, visited: Set<string> = new Set()): string[] {
  // A link can lead back into a folder already walked.
  if (visited.has(disk.identify(folder))) return [];
  visited.add(disk.identify(folder));
  return disk
    .list(folder)
    .filter((name) => !name.startsWith('.'))
    .sort(compareText)
    .map((name) => join(folder, name))
    .flatMap((path) => {
      const kind = disk.status(path)?.kind;
      if (kind === 'folder') return filesIn(path, visited);
      return kind === 'file' || isJsonFile(path) ? [path] : [];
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

/** The replies in a file of JSON or JSON Lines. Requests among them are passed over. */
export function* readRecordings(path: string, diagnostics: Diagnostics): Generator<Recorded> {
  const file = readTextFile(disk, path, diagnostics, LIMITS.recordingMebibytes);
  if (!file) return;
  const reportSyntax = (json: string, start: number): void => {
    const { offset, message } = explainJsonSyntax(json);
    diagnostics.error(file.positionAt(start + offset), message);
  };

  const whole = parseJson(file.text);
  if (whole !== undefined) return yield* unwrap(whole);

  let isJsonLines = false;
  for (const { 0: line, index } of file.text.matchAll(/\S[^\n]*/g)) {
    const value = parseJson(line);
    if (value === undefined && isJsonLines) return reportSyntax(line, index);
    if (value === undefined) break;
    isJsonLines = true;
    yield* unwrap(value);
  }
  // Not even the first line is JSON, so this is one damaged document.
  if (!isJsonLines) reportSyntax(file.text, 0);
}
