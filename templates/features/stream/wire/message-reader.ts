import { ReplyChecker } from 'betfair-aping/runtime/call/reply-checker';
import type { Settings } from 'betfair-aping/runtime/config/settings';
import { parseJson } from 'betfair-aping/runtime/support/json';
import type { Secrets } from 'betfair-aping/runtime/support/secrets';
import { isObject } from 'betfair-aping/runtime/validation/primitives';
import type { StreamMessage } from 'betfair-aping/stream';
import { messages } from 'betfair-aping/stream/operations';
import { shapes } from 'betfair-aping/stream/shapes';
import { Scanner } from './scanner';

export type ChangeMessage = Extract<StreamMessage, { op: 'mcm' | 'ocm' }>;

export const SERVICE: { name: string; shapes: typeof shapes } = { name: 'stream', shapes };

/** Whether more segments of this message are to come. */
export function isUnfinished({ segmentType }: ChangeMessage): boolean {
  return segmentType === 'SEG_START' || segmentType === 'SEG';
}

/** Turns lines into checked messages. One that departs from the model is reported, never refused. */
export class MessageReader {
  readonly #scanner = new Scanner();
  readonly #checker: ReplyChecker;

  constructor({ responses, onDrift }: Pick<Settings, 'responses' | 'onDrift'>, secrets: Secrets) {
    this.#checker = new ReplyChecker(
      { responses: responses === 'strict' ? 'lenient' : responses, onDrift },
      secrets,
    );
  }

  /** The message is good until the next is read. A blank line or an unknown `op` is `'other'`. */
  read(line: string): StreamMessage | 'other' | 'broken' {
    const scanned = this.#scanner.scan(line);
    if (scanned) return scanned;
    const parsed = parseJson(line);
    if (!isObject(parsed)) return line.trim() === '' ? 'other' : 'broken';
    const operation = messages.get(parsed.op);
    if (!operation) return 'other';
    return this.#checker.check(SERVICE, { operation, params: {} }, parsed) as StreamMessage;
  }
}
