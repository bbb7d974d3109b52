import {
  type Drift,
  type Reply,
  ReplyReader,
  Secrets,
  unquoted,
  warn,
} from 'betfair-aping/runtime/entries/core';
import {
  type RecognisedFile,
  mentionsMessage,
  messageLines,
  type OpenRecording,
  WRAPPED,
} from 'betfair-aping/runtime/entries/files';
import { checkLineLimit } from 'betfair-aping/runtime/entries/lines';
import { messages } from 'betfair-aping/stream/operations';
import { shapes } from 'betfair-aping/stream/shapes';
import { beginsImage } from '../caches/cache';
import { MessageSource } from '../caches/message-source';
import { type ChangeMessage, isUnfinished, MessageReader } from '../wire/message-reader';
import { ReplayError, type ReplayOptions } from './types';

export type ReadingOptions = Pick<
  ReplayOptions,
  'onError' | 'onSkip' | 'onDrift' | 'maxLineBytes' | 'offers' | 'volume'
> & { onWarning?: (message: string) => void };

export function reportSkip(file: string, reason: string, { onSkip }: ReadingOptions): void {
  const message = `${file} is skipped: ${reason}`;
  if (onSkip) onSkip({ file, reason, message });
  else warn('BETFAIR_RECORDING', message);
}

/** Throws, unless there is an `onError`. Then it says whether only the line is to be lost. */
export function reportError(error: ReplayError, { onError }: ReadingOptions): boolean {
  if (!onError) throw error;
  return onError(error) === 'skip-line';
}

/** Reports a file that turned out to be no readable recording. */
export function reportUnreadable(found: RecognisedFile, options: ReadingOptions): void {
  if (found.kind === 'skipped') reportSkip(found.name, found.reason, options);
  if (found.kind !== 'broken') return;
  reportError(new ReplayError(found.name, 1, (found.error as Error).message, found.error), options);
}

/** Reads one file's change messages. `next` needs no waiting, and `fill` reads more from the disk. */
export class RecordingReader {
  readonly file: string;
  /** The message that `next` came to. */
  message: ChangeMessage = { op: 'mcm', pt: 0 };
  /** The line of that message. */
  line: number = 0;
  isDone: boolean = false;
  /** What the caches learn of this file. */
  readonly source: MessageSource;
  readonly #batches: AsyncIterator<(string | undefined)[]>;
  readonly #reader: MessageReader;
  readonly #warnings = new Set<string>();
  #lines: (string | undefined)[] = [];
  #position = 0;
  /** A broken line, until the message after it shows whether anything depended on it. */
  #broken: ReplayError | undefined;
  #wrongType: Drift | undefined;
  #isInSegments = false;
  #hasHadMessage = false;
  #hasHadWrapped = false;

  constructor(
    { name, bytes, layout }: OpenRecording,
    private readonly options: ReadingOptions,
  ) {
    this.file = name;
    this.source = new MessageSource(options);
    this.#batches = messageLines(bytes, layout, checkLineLimit(options.maxLineBytes), this.warn);
    const onDrift = (drift: Drift): unknown => {
      if (drift.kind === 'wrong-type') this.#wrongType = drift;
      return options.onDrift?.(drift);
    };
    this.#reader = new MessageReader({ responses: 'lenient', onDrift }, new Secrets([]));
  }

  /** Moves to the next change message. False when there is none without `fill`. */
  next(): boolean {
    while (this.#position < this.#lines.length && !this.isDone) {
      const text = this.#lines[this.#position++];
      this.line++;
      const message = text === undefined ? 'too-long' : this.#reader.read(text);
      if (typeof message === 'string') this.#passOver(message, text);
      else if (message.op === 'mcm' || message.op === 'ocm') return this.#take(message);
    }
    return false;
  }

  async fill(): Promise<void> {
    let batch: IteratorResult<(string | undefined)[]>;
    try {
      batch = await this.#batches.next();
    } catch (error) {
      this.#reportBroken();
      if (!this.isDone) {
        reportError(
          new ReplayError(this.file, this.line + 1, (error as Error).message, error),
          this.options,
        );
      }
      this.isDone = true;
      return;
    }
    this.#position = 0;
    this.#lines = batch.done ? [] : batch.value;
    if (batch.done) this.#finish();
  }

  async close(): Promise<void> {
    await this.#batches.return?.();
  }

  /** Warns of a problem, once for the file. */
  readonly warn = (problem: string): void => {
    if (this.#warnings.has(problem)) return;
    this.#warnings.add(problem);
    const message = `${this.file}: ${problem}`;
    if (this.options.onWarning) this.options.onWarning(message);
    else warn('BETFAIR_RECORDING', message);
  };

  #take(message: ChangeMessage): boolean {
    if (this.#broken) {
      // A recorder that crashed leaves half a line, and the next run begins with an image.
      if (!beginsImage(message)) this.#reportBroken();
      else {
        this.warn(
          `line ${this.#broken.line} is cut off, and is skipped, since a new image follows it`,
        );
      }
      this.#broken = undefined;
    }
    this.message = this.#wrongType ? this.#repaired(message) : message;
    if (message.ct !== 'HEARTBEAT') this.#isInSegments = isUnfinished(message);
    this.#hasHadMessage = true;
    return !this.isDone;
  }

  /** Some tools save every number as text. */
  #repaired(message: ChangeMessage): ChangeMessage {
    const { result } = messages.get(message.op) as Reply;
    const repaired = unquoted(message, result, shapes);
    new ReplyReader(shapes, ({ kind, owner, field }) => {
      if (kind === 'wrong-type') {
        this.warn(`${owner}.${field} has the wrong type, so it may be misread`);
      }
    }).read(repaired, result);
    this.#wrongType = undefined;
    return repaired as ChangeMessage;
  }

  #passOver(kind: 'other' | 'broken' | 'too-long', text: string = ''): void {
    if (kind === 'other') {
      this.#hasHadWrapped ||= mentionsMessage(text);
      return;
    }
    this.#reportBroken();
    const problem =
      kind === 'broken' ? 'the line is broken or cut off' : 'the line is over maxLineBytes';
    if (!this.isDone) this.#broken = new ReplayError(this.file, this.line, problem);
    if (kind === 'too-long') this.#reportBroken();
  }

  #reportBroken(): void {
    const broken = this.#broken;
    this.#broken = undefined;
    if (broken && !reportError(broken, this.options)) this.isDone = true;
  }

  #finish(): void {
    this.#reportBroken();
    if (this.isDone) return;
    this.isDone = true;
    if (this.#isInSegments) {
      reportError(
        new ReplayError(this.file, this.line, 'the file ends inside a segmented message'),
        this.options,
      );
    }
    if (!this.#hasHadWrapped) return;
    if (this.#hasHadMessage) this.warn(`some lines are skipped, as ${WRAPPED}`);
    else reportSkip(this.file, WRAPPED, this.options);
  }
}
