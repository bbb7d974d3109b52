import { statSync } from 'node:fs';
import { unpackFile } from '../../templates/runtime/archive/disk';
import { checkLineLimit } from '../../templates/runtime/lines/line-splitter';
import {
  type OpenRecording,
  recordingsAmong,
} from '../../templates/runtime/recordings/find-recordings';
import { mentionsMessage, WRAPPED } from '../../templates/runtime/recordings/layout';
import { messageLines } from '../../templates/runtime/recordings/message-lines';
import { parseJson } from '../../templates/runtime/support/json';
import { isObject, type JsonObject } from '../../templates/runtime/validation/primitives';
import { type Diagnostics, messageOf } from '../support/diagnostics';
import { isJsonFile } from './recordings';

async function* messagesIn(
  { name, bytes, layout }: OpenRecording,
  diagnostics: Diagnostics,
): AsyncGenerator<JsonObject, void> {
  const warnOf = (problem: string): void => diagnostics.warn(undefined, `${name}: ${problem}`);
  let number = 0;
  try {
    for await (const lines of messageLines(bytes, layout, checkLineLimit(), warnOf)) {
      for (const line of lines) {
        number++;
        if (line?.trim() === '') continue;
        const message = line === undefined ? undefined : parseJson(line);
        if (!isObject(message)) {
          return diagnostics.error(undefined, `${name}:${number}: the line is broken or cut off`);
        }
        if (message.op === undefined && mentionsMessage(line ?? '')) warnOf(WRAPPED);
        yield message;
      }
    }
  } catch (error) {
    diagnostics.error(undefined, `${name}:${number + 1}: ${messageOf(error)}`);
  }
}

/**
 * Passes on each message of the recordings in a file, which may be an archive. It returns false
 * when the file is no recording, and so may hold replies.
 */
export async function readStreamRecordings(
  path: string,
  diagnostics: Diagnostics,
  onMessage: (message: JsonObject, file: string) => void,
): Promise<boolean> {
  let isOther = false;
  const files = unpackFile({ path, size: statSync(path).size }, () => undefined);
  for await (const found of recordingsAmong(files)) {
    const { name } = found;
    if (found.kind === 'recording') {
      for await (const message of messagesIn(found, diagnostics)) onMessage(message, name);
    } else if (found.kind === 'skipped') {
      diagnostics.warn(undefined, `${name} is skipped: ${found.reason}`);
    } else if (found.kind === 'broken') {
      diagnostics.error(undefined, `${name}: ${messageOf(found.error)}`);
    } else if (name === path) isOther = true;
    else if (isJsonFile(name)) {
      diagnostics.warn(undefined, `${name} is skipped: replies are read only from unpacked files`);
    }
  }
  return !isOther;
}
