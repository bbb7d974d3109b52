import { parseJson } from '../support/json';
import { isObject } from '../validation/primitives';

/** How the messages stand in a recording. */
export interface Layout {
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be';
  /** One to a line; the same behind a log's prefix; or spread over lines, perhaps in an array. */
  messages: 'lines' | 'log' | 'spread';
}

/** A recording, a file that looks like one and cannot be read, or a file of no interest. */
export type Recognition = { layout: Layout } | { reason: string } | undefined;

/** Also finds a message whose quotes were escaped, doubled or changed. */
const MENTION =
  /["']op\\?["']+\s*:\s*\\?["']+(mcm|ocm|connection|status)\b|["'][mo]c\\?["']+\s*:\s*\[/;
export const MESSAGE_START: RegExp = /\{\s*"(op|id|clk|initialClk|ct|pt|mc|oc)"\s*:/;
/** Prose and code may quote a message. */
export const DOCUMENT_NAME: RegExp =
  /(^|[\\/])(readme[^\\/]*|[^\\/]*\.(md|rst|html?|ipynb|py|r|[cm]?[jt]s))$/i;
const PACKED_NAME = /\.(bz2|gz|tgz|tar|zip)$/i;
const MARKET_NAME = /(^|[\\/])\d\.\d{6,}(\.(bz2|gz))?$/;
const LINES_SAMPLED = 50;

function encodingOf(head: Uint8Array): Layout['encoding'] {
  const [first, second, third, fourth] = head;
  if ((first === 0xff && second === 0xfe) || (first && third && second === 0 && fourth === 0)) {
    return 'utf-16le';
  }
  if ((first === 0xfe && second === 0xff) || (second && fourth && first === 0 && third === 0)) {
    return 'utf-16be';
  }
  return 'utf-8';
}

/** Whether a line that is no message holds one all the same. */
export function mentionsMessage(text: string): boolean {
  return MENTION.test(text);
}

function arrangementOf(text: string): Layout['messages'] | 'wrapped' | undefined {
  const lines = text.trimStart().split(/\s*[\r\n]+/, LINES_SAMPLED);
  const [first = '', second = '{"'] = lines.filter((line) => line !== '');
  const isSpread = first.startsWith('{')
    ? !second.trimStart().startsWith('{') || first.includes('}{')
    : /^\s*\[\s*\{/.test(text);
  if (isSpread && !isObject(parseJson(first))) return 'spread';

  const mentions = lines.filter(mentionsMessage).map((line) => line.trim());
  const bare = mentions.filter((line) => line.startsWith('{"') || line.startsWith('{ "'));
  const prefixed = mentions.filter((line) => !bare.includes(line) && MESSAGE_START.test(line));
  if (prefixed.length > bare.length) return 'log';
  const parsed = bare.map(parseJson).filter(isObject);
  if (parsed.length > 0 && parsed.every(({ op }) => op === undefined)) return 'wrapped';
  // A log may have many other lines before its first message.
  return bare.length > 0 ? 'lines' : mentions.length === 0 ? 'log' : undefined;
}

function suspicionOf(
  name: string,
  head: Uint8Array,
  text: string,
  wasPacked: boolean,
): string | undefined {
  const claimsPacking = !wasPacked && PACKED_NAME.test(name);
  if (!claimsPacking && !MARKET_NAME.test(name)) return undefined;
  if (head.length === 0) return 'it is empty';
  if (head.every((byte) => byte === 0)) {
    return 'it holds only zeros, as an unfinished download does';
  }
  if (text.trimStart().startsWith('<')) return 'it is an HTML page, as a failed download is';
  return claimsPacking
    ? 'it is not packed as its name says, and holds no stream messages'
    : 'it holds no stream messages';
}

/** Tells from the start of an unpacked file whether it is a recording of the stream. */
export function recognise({
  name,
  head,
  wasPacked,
}: {
  name: string;
  head: Uint8Array;
  wasPacked: boolean;
}): Recognition {
  const encoding = encodingOf(head);
  const text = new TextDecoder(encoding).decode(head);
  if (!mentionsMessage(text)) {
    const reason = suspicionOf(name, head, text, wasPacked);
    return reason === undefined ? undefined : { reason };
  }
  const messages = arrangementOf(text);
  if (DOCUMENT_NAME.test(name) && !MESSAGE_START.test(text.trimStart().slice(0, 20))) {
    return undefined;
  }
  if (messages === 'wrapped') return { reason: WRAPPED };
  if (!messages) {
    return { reason: 'its messages are quoted or escaped; save each as plain JSON on a line' };
  }
  return { layout: { encoding, messages } };
}

export const WRAPPED: string =
  'its messages are wrapped in other objects, or have no "op"; save each as Betfair sent it';
