import { ReplyChecker } from 'betfair-aping/runtime/entries/client';
import {
  isObject,
  parseJson,
  type Secrets,
  type Settings,
} from 'betfair-aping/runtime/entries/core';
import type { StreamMessage } from 'betfair-aping/stream';
import { messages } from 'betfair-aping/stream/operations';
import { shapes } from 'betfair-aping/stream/shapes';
import type { MarketUpdate } from '../caches/market-cache';
import type { OrderUpdate } from '../caches/order-cache';
import { Scanner } from './scanner';

export type ChangeMessage = (MarketUpdate & { op: 'mcm' }) | (OrderUpdate & { op: 'ocm' });
export type ServerMessage = ChangeMessage | Extract<StreamMessage, { op: 'connection' | 'status' }>;

/** The scanner knows today's mandatory fields. With more of them, every line has to be checked. */
const MINIMAL_UPDATE = { op: 'mcm', pt: 1, mc: [{ id: '1.1', rc: [{ id: 1 }] }] };

/** Its buffers are large and it keeps nothing between lines, so every reader shares it. */
const scanner = messages.get('mcm')?.guard(MINIMAL_UPDATE) ? new Scanner() : undefined;

export const SERVICE: { name: string; shapes: typeof shapes } = { name: 'stream', shapes };

/** Whether more segments of this message are to come. */
export function isUnfinished({ segmentType }: MarketUpdate | OrderUpdate): boolean {
  return segmentType === 'SEG_START' || segmentType === 'SEG';
}

/** Turns lines into checked messages. One that departs from the model is reported, never refused. */
export class MessageReader {
  readonly #checker: ReplyChecker;

  constructor({ responses, onDrift }: Pick<Settings, 'responses' | 'onDrift'>, secrets: Secrets) {
    this.#checker = new ReplyChecker(
      { responses: responses === 'strict' ? 'lenient' : responses, onDrift },
      secrets,
    );
  }

  /** A blank line or an unknown `op` is `'other'`. */
  read(line: string): ServerMessage | 'other' | 'broken' {
    const scanned = scanner?.scan(line);
    if (scanned) return scanned as ServerMessage;
    const parsed = parseJson(line);
    if (!isObject(parsed)) return line.trim() === '' ? 'other' : 'broken';
    const operation = messages.get(parsed.op);
    if (!operation) return 'other';
    return this.#checker.check(SERVICE, { operation, params: {} }, parsed) as ServerMessage;
  }
}
