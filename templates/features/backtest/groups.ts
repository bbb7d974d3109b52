import { existsSync } from 'node:fs';
import {
  type BacktestSettings,
  ConfigurationError,
  groupsOf,
  type SkippedRow,
} from 'betfair-aping/runtime/entries/core';
import {
  checkPaths,
  type IndexedRecording,
  indexRecordings,
  noStreamData,
  readOpening,
} from 'betfair-aping/runtime/entries/files';
import { type BacktestOptions, settingsOf } from './options';

/** The recordings that one run of the bot sees. It is plain data, so a worker thread can take it. */
export type RecordingGroup = IndexedRecording[];

/** What a backtest is to run. The command shares the groups out among its threads. */
export interface BacktestPlan {
  settings: BacktestSettings;
  groups: RecordingGroup[];
  /** The files that cannot be read. */
  skipped: SkippedRow[];
  /** Removes any temporary copies, once every group has run. */
  close(): Promise<void>;
}

/** Betfair sells files named after their market or event, in a folder named after the event. */
const BOUGHT_NAME = /(?:^|[\\/])(\d+\.\d+|\d+)\.bz2$/;
const EVENT_FOLDER = /(?:^|[\\/])(\d{7,})[\\/](?:\d+\.\d+|\d+)\.bz2$/;

/** Its group, if its name tells. Unpacking even the start of a bzip2 file is slow. */
function keyByName(
  { name }: IndexedRecording,
  groupBy: BacktestSettings['groupBy'],
): string | undefined {
  if (groupBy === 'event') return EVENT_FOLDER.exec(name)?.[1];
  const id = BOUGHT_NAME.exec(name)?.[1];
  return groupBy === 'market' && id?.includes('.') ? id : undefined;
}

function keyOf(recording: IndexedRecording, groupBy: BacktestSettings['groupBy']): string {
  const { opening, name } = recording;
  if (groupBy === 'all') return '';
  if (!opening) return keyByName(recording, groupBy) ?? name;
  return (groupBy === 'event' ? opening.eventId : undefined) ?? opening.marketId ?? name;
}

async function openInTurn(recordings: readonly IndexedRecording[]): Promise<IndexedRecording[]> {
  const opened: IndexedRecording[] = [];
  for (const recording of recordings) opened.push(await readOpening(recording));
  return opened;
}

/**
 * Finds the recordings at some paths, and sorts them into groups. `openAll` does what `readOpening`
 * does for a list, and may use several threads for it.
 */
export async function planBacktest(
  path: string | readonly string[],
  options: BacktestOptions = {},
  openAll: (recordings: readonly IndexedRecording[]) => Promise<IndexedRecording[]> = openInTurn,
): Promise<BacktestPlan> {
  const settings = settingsOf(options);
  const paths = checkPaths('backtest', path);
  const missing = paths.find((one) => !existsSync(one));
  if (missing !== undefined) throw new ConfigurationError(`${missing}: no such file or folder`);
  const index = await indexRecordings(paths, {
    signal: options.signal,
    leavesUnopened: (name) => BOUGHT_NAME.test(name),
  });
  try {
    const skipped = index.others.flatMap((found) =>
      found.kind === 'other'
        ? []
        : {
            file: found.name,
            reason: found.kind === 'skipped' ? found.reason : (found.error as Error).message,
          },
    );
    if (index.recordings.length + skipped.length === 0 && !options.signal?.aborted) {
      throw noStreamData(paths);
    }
    const unknown = index.recordings.filter(
      (one) => !one.opening && keyByName(one, settings.groupBy) === undefined,
    );
    const opened = new Map(
      (await openAll(unknown)).map((recording, place) => [unknown[place], recording]),
    );
    const recordings = index.recordings.map((one) => opened.get(one) ?? one);
    return {
      settings,
      skipped,
      groups: groupsOf(recordings, (one) => keyOf(one, settings.groupBy)),
      close: () => index.close(),
    };
  } catch (error) {
    await index.close();
    throw error;
  }
}
