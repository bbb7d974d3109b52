import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { MarketNames } from 'betfair-aping/features/simulator/internal';
import {
  entriesOf,
  type MarketUpdate,
  type RecordingReader,
} from 'betfair-aping/features/stream/internal';
import { listOf } from 'betfair-aping/runtime/entries/client';
import { compact, type Draft, isObject, parseJson } from 'betfair-aping/runtime/entries/core';
import { type IndexedRecording, messageLines, reopen } from 'betfair-aping/runtime/entries/files';
import { checkLineLimit } from 'betfair-aping/runtime/entries/lines';
import type { MarketCatalogue, RunnerCatalog } from 'betfair-aping/sports';
import type { MarketChange, MarketDefinition } from 'betfair-aping/stream';

type NamedRunner = NonNullable<ReturnType<MarketNames['runners']['get']>>;

/** It goes into a file's name, so it must be no path. */
const MARKET_ID = /^\d+\.\d+$/;

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

// Only names and metadata are taken. A catalogue that was saved late also holds figures from the future.
function fromCatalogue({
  marketName,
  event,
  eventType,
  competition,
  runners,
}: Draft<MarketCatalogue>): MarketNames {
  const [id, name] = [textOf(competition?.id), textOf(competition?.name)];
  return {
    marketName: textOf(marketName),
    eventName: textOf(event?.name),
    eventTypeName: textOf(eventType?.name),
    competition: id !== undefined && name !== undefined ? { id, name } : undefined,
    runners: new Map(
      listOf<Draft<RunnerCatalog>>(runners).map(({ selectionId, runnerName, metadata }) => [
        Number(selectionId),
        compact<NamedRunner>({
          runnerName: textOf(runnerName),
          metadata: isObject(metadata) ? (metadata as NamedRunner['metadata']) : undefined,
        }),
      ]),
    ),
  };
}

function fromDefinition({ name, eventName, runners }: MarketDefinition): MarketNames {
  return {
    marketName: textOf(name),
    eventName: textOf(eventName),
    runners: new Map(
      entriesOf(runners).map((one) => [
        Number(one.id),
        compact<NamedRunner>({ runnerName: textOf(one.name) }),
      ]),
    ),
  };
}

/** The names in the last definition of each market that has any. */
async function namesIn(recording: IndexedRecording): Promise<Map<string, MarketNames>> {
  const names = new Map<string, MarketNames>();
  try {
    for await (const found of reopen(recording)) {
      if (found.kind !== 'recording') continue;
      for await (const lines of messageLines(
        found.bytes,
        found.layout,
        checkLineLimit(),
        () => undefined,
      )) {
        for (const line of lines.filter((one) => one?.includes('"name"'))) {
          const { mc } = Object(parseJson(line ?? '')) as { mc?: MarketChange[] };
          for (const { id, marketDefinition } of entriesOf(mc)) {
            if (marketDefinition) names.set(id, fromDefinition(marketDefinition));
          }
        }
      }
    }
  } catch {
    // The run itself comes to the same fault, and reports it.
  }
  return names;
}

/** Finds each market's names: in a catalogue beside its recording, or else in its closing definition. */
export class NameFinder {
  readonly #names = new Map<string, MarketNames | undefined>();
  /** By file. Only one whose definitions lack names is read ahead. */
  readonly #closingNames = new Map<string, Map<string, MarketNames>>();

  constructor(
    private readonly group: readonly IndexedRecording[],
    private readonly onWarning: (message: string) => void,
  ) {}

  readonly namesOf = (marketId: string): MarketNames | undefined => this.#names.get(marketId);

  /** Whether a message defines a market that has not been looked up. */
  isNeededFor({ mc }: MarketUpdate): boolean {
    return (
      mc !== undefined &&
      entriesOf(mc).some(({ id, marketDefinition }) => marketDefinition && !this.#names.has(id))
    );
  }

  async lookUp({ file, message }: RecordingReader): Promise<void> {
    const recording = this.group.find(({ name }) => name === file);
    for (const { id, marketDefinition } of entriesOf((message as MarketUpdate).mc)) {
      if (!marketDefinition || this.#names.has(id)) continue;
      let names = recording && this.#catalogueOf(id, recording);
      if (recording && !names && entriesOf(marketDefinition.runners)[0]?.name === undefined) {
        const closing = this.#closingNames.get(file) ?? (await namesIn(recording));
        this.#closingNames.set(file, closing);
        names = closing.get(id);
      }
      this.#names.set(id, names);
    }
  }

  #catalogueOf(marketId: string, { location }: IndexedRecording): MarketNames | undefined {
    const path = ['json', 'json.gz']
      .map((ending) => join(dirname(location.path), `${marketId}.${ending}`))
      .find((one) => MARKET_ID.test(marketId) && one !== join(location.path) && existsSync(one));
    if (path === undefined) return undefined;
    try {
      const bytes = readFileSync(path);
      const text = (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString().trim();
      const catalogue = listOf<Draft<MarketCatalogue>>([JSON.parse(text)].flat()).find(
        (one) => one.marketId === marketId,
      );
      if (!catalogue) throw new Error(`it has no entry for market ${marketId}`);
      return fromCatalogue(catalogue);
    } catch (error) {
      this.onWarning(`${path} cannot be read as a catalogue: ${(error as Error).message}`);
      return undefined;
    }
  }
}
