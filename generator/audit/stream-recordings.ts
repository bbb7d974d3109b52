import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Bzip2Decoder } from '../../templates/runtime/archive/bzip2';
import { formatOf, HEAD_BYTES, isStreamData } from '../../templates/runtime/archive/formats';
import { parseJson } from '../../templates/runtime/support/json';
import { isObject, type JsonObject } from '../../templates/runtime/validation/primitives';
import { LIMITS } from '../read/limits';
import { type Diagnostics, messageOf } from '../support/diagnostics';

const MOST_BYTES = LIMITS.recordingMebibytes * 2 ** 20;
const PRETTY_MESSAGE = /^\uFEFF?[\s[]*\{\s*"op"\s*:/;

function headOf(path: string): Buffer {
  const head = Buffer.alloc(HEAD_BYTES);
  const file = openSync(path, 'r');
  try {
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

function bunzip2(packed: Buffer): Buffer {
  const decoder = new Bzip2Decoder();
  const blocks: Uint8Array[] = [];
  let size = 0;
  for (const decode of [() => decoder.push(packed), () => decoder.end()]) {
    for (const block of decode()) {
      if ((size += block.length) > MOST_BYTES) {
        throw new RangeError(`it unpacks to over ${LIMITS.recordingMebibytes} MiB`);
      }
      blocks.push(block);
    }
  }
  return Buffer.concat(blocks);
}

function holdsMessages(head: Buffer): boolean {
  return isStreamData(head) || PRETTY_MESSAGE.test(head.toString('utf8', 0, 100));
}

/** A file's text, if it is stream data, whether plain, gzip or bzip2. */
function streamTextOf(path: string, diagnostics: Diagnostics): string | undefined {
  const head = headOf(path);
  const format = formatOf(head);
  if (format === 'tar' || format === 'zip') {
    diagnostics.warn(undefined, `${path} is skipped: unpack a ${format} archive to audit it`);
    return '';
  }
  if (!format) return holdsMessages(head) ? readFileSync(path, 'utf8') : undefined;
  const packed = readFileSync(path);
  const bytes =
    format === 'gzip' ? gunzipSync(packed, { maxOutputLength: MOST_BYTES }) : bunzip2(packed);
  return holdsMessages(bytes) ? bytes.toString() : undefined;
}

function* messagesIn(text: string, path: string, diagnostics: Diagnostics): Generator<JsonObject> {
  const whole = parseJson(text);
  if (whole !== undefined) return yield* [whole].flat().filter(isObject);
  for (const [index, line] of text.split('\n').entries()) {
    const message = parseJson(line);
    if (isObject(message)) yield message;
    else if (line.trim() !== '') {
      return diagnostics.error(undefined, `${path}:${index + 1}: the line is broken or cut off`);
    }
  }
}

/** The messages in a recording of the stream, or nothing if the file is not one. */
export function readStreamRecording(
  path: string,
  diagnostics: Diagnostics,
): Iterable<JsonObject> | undefined {
  try {
    const text = streamTextOf(path, diagnostics);
    return text === undefined ? undefined : messagesIn(text, path, diagnostics);
  } catch (error) {
    diagnostics.warn(undefined, `${path} cannot be searched for stream data: ${messageOf(error)}`);
    return undefined;
  }
}
