import {
  type RecognisedFile,
  type IndexedRecording,
  reopen,
} from 'betfair-aping/runtime/entries/files';
import type { Feed } from './player';
import {
  type ReadingOptions,
  RecordingReader,
  reportSkip,
  reportUnreadable,
} from './recording-reader';

interface Ranked {
  /** Its place among the recordings, which decides between messages of the same time. */
  rank: number;
  recording: IndexedRecording;
}

interface Playing extends Ranked {
  files: AsyncGenerator<RecognisedFile, void>;
  reader: RecordingReader;
}

function startOf({ opening }: IndexedRecording): number {
  return opening?.publishTime ?? 0;
}

function isLater(left: Playing, right: Playing): boolean {
  return (left.reader.message.pt - right.reader.message.pt || left.rank - right.rank) > 0;
}

/** The messages of several recordings, by publish time. Each is opened only when its time comes. */
export class MergedRecordings implements Feed<RecordingReader> {
  /** In both lists the earliest is last. */
  readonly #unopened: Ranked[];
  readonly #ready: Playing[] = [];
  /** The one that `next` gave last, which has yet to move on. */
  #current: Playing | undefined;

  constructor(
    recordings: readonly IndexedRecording[],
    private readonly options: ReadingOptions,
    /** Hears that a recording has been read to its end, or to where it is broken. */
    private readonly onEnd?: (recording: IndexedRecording) => void,
  ) {
    this.#unopened = recordings
      .map((recording, rank) => ({ rank, recording }))
      .sort((left, right) => startOf(left.recording) - startOf(right.recording))
      .reverse();
  }

  next(): RecordingReader | undefined {
    const current = this.#current;
    if (current) {
      if (!current.reader.next()) return undefined;
      if (this.#ready.length === 0 && this.#unopened.length === 0) return current.reader;
      this.#current = undefined;
      this.#enqueue(current);
    }
    if (this.#isOneDue()) return undefined;
    this.#current = this.#ready.pop();
    return this.#current?.reader;
  }

  async fill(): Promise<boolean> {
    const current = this.#current;
    if (current) await this.#readOn(current);
    while (this.#isOneDue()) await this.#open(this.#unopened.pop() as Ranked);
    return this.#ready.length > 0;
  }

  async close(): Promise<void> {
    for (const { reader, files } of [
      ...this.#ready.splice(0),
      ...(this.#current ? [this.#current] : []),
    ]) {
      await reader.close();
      await files.return();
    }
  }

  #isOneDue(): boolean {
    const unopened = this.#unopened.at(-1);
    if (!unopened) return false;
    return startOf(unopened.recording) <= (this.#ready.at(-1)?.reader.message.pt ?? Infinity);
  }

  async #open({ rank, recording }: Ranked): Promise<void> {
    const files = reopen(recording);
    for (let found = await files.next(); !found.done; found = await files.next()) {
      if (found.value.kind === 'recording' && found.value.name === recording.name) {
        return this.#readOn({
          rank,
          recording,
          files,
          reader: new RecordingReader(found.value, this.options),
        });
      }
      if (found.value.kind !== 'recording') reportUnreadable(found.value, this.options);
      else {
        reportSkip(
          found.value.name,
          'its archive is named like a single recording; rename it',
          this.options,
        );
      }
    }
    this.onEnd?.(recording);
  }

  async #readOn(playing: Playing): Promise<void> {
    const { reader, recording, files } = playing;
    this.#current = playing;
    let hasMessage = false;
    while (!hasMessage && !reader.isDone) {
      await reader.fill();
      hasMessage = reader.next();
    }
    this.#current = undefined;
    if (hasMessage) return this.#enqueue(playing);
    await reader.close();
    await files.return();
    this.onEnd?.(recording);
  }

  #enqueue(playing: Playing): void {
    const ready = this.#ready;
    let at = ready.length;
    for (; at > 0 && isLater(playing, ready[at - 1] as Playing); at--) {
      ready[at] = ready[at - 1] as Playing;
    }
    ready[at] = playing;
  }
}
