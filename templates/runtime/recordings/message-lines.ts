import { isUtf8 } from 'node:buffer';
import type { Chunks } from '../archive/byte-reader';
import { LineSplitter } from '../lines/line-splitter';
import { type Layout, MESSAGE_START } from './layout';

const [TAB, LINE_FEED, CARRIAGE_RETURN, SPACE] = [0x09, 0x0a, 0x0d, 0x20];
const [QUOTE, COMMA, BACKSLASH] = [0x22, 0x2c, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const BETWEEN_MESSAGES = [
  TAB,
  CARRIAGE_RETURN,
  SPACE,
  COMMA,
  OPEN_LIST,
  CLOSE_LIST,
  ...BYTE_ORDER_MARK,
];

async function* asUtf8(
  bytes: Chunks,
  encoding: Layout['encoding'],
): AsyncGenerator<Uint8Array, void> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of bytes) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** Puts each message on a line of its own, which is the line on which it began where that can be. */
async function* oneToALine(bytes: Chunks): AsyncGenerator<Uint8Array, void> {
  let depth = 0;
  let isInString = false;
  let isEscaped = false;
  /** Line ends that were taken out of a message, less those that were added. */
  let linesOwed = 0;
  for await (const chunk of bytes) {
    const out: number[] = [];
    for (const byte of chunk) {
      if (isInString) {
        isInString = isEscaped || byte !== QUOTE;
        isEscaped = !isEscaped && byte === BACKSLASH;
        out.push(byte);
      } else if (byte === LINE_FEED) linesOwed++;
      else if (depth > 0 ? byte !== CARRIAGE_RETURN : !BETWEEN_MESSAGES.includes(byte)) {
        for (; depth === 0 && linesOwed > 0; linesOwed--) out.push(LINE_FEED);
        out.push(byte);
        isInString = byte === QUOTE;
        if (byte === OPEN_OBJECT) depth++;
        if (byte === CLOSE_OBJECT && depth > 0 && --depth === 0) {
          out.push(LINE_FEED);
          linesOwed--;
        }
      }
    }
    yield Buffer.from(out);
  }
}

/** A line of a log without its prefix. One that holds no message becomes blank. */
function withoutPrefix(line: string | undefined): string | undefined {
  const start = line?.search(MESSAGE_START) ?? 0;
  return start < 0 ? '' : line?.slice(start);
}

/**
 * A recording's lines, a chunk's worth at a time, each holding one message as JSON. A line that is
 * too long is `undefined`. It throws when the file cannot be read to its end.
 */
export async function* messageLines(
  bytes: Chunks,
  { encoding, messages }: Layout,
  maxLineBytes: number,
  onGuess: (guess: string) => void,
): AsyncGenerator<(string | undefined)[], void> {
  const decodeLine = (line: Buffer): string => {
    if (isUtf8(line)) return line.toString();
    onGuess('it is not valid UTF-8, so it is read as Windows-1252');
    return new TextDecoder('windows-1252').decode(line);
  };
  const splitter = new LineSplitter(maxLineBytes, (text) =>
    isUtf8(text)
      ? text.toString()
      : text
          .toString('latin1')
          .split('\n')
          .map((line) => decodeLine(Buffer.from(line, 'latin1')))
          .join('\n'),
  );
  const tidied = (lines: (string | undefined)[]): (string | undefined)[] =>
    messages === 'log' ? lines.map(withoutPrefix) : lines;
  const text = encoding === 'utf-8' ? bytes : asUtf8(bytes, encoding);
  let endsWithReturns: boolean | undefined;
  for await (const chunk of messages === 'spread' ? oneToALine(text) : text) {
    if (chunk.includes(LINE_FEED)) endsWithReturns ??= false;
    else if (chunk.subarray(0, -1).includes(CARRIAGE_RETURN)) endsWithReturns ??= true;
    const fed = endsWithReturns
      ? chunk.map((byte) => (byte === CARRIAGE_RETURN ? LINE_FEED : byte))
      : chunk;
    yield tidied(splitter.push(fed));
  }
  const last = splitter.end();
  if (last !== '') yield tidied([last]);
}
