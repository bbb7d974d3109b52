import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { raceMessages } from 'betfair-aping/features/simulator/internal';

const FIRST_START = Date.UTC(2030, 4, 1, 13);
const BETWEEN_RACES_MS = 1_800_000;
const OPEN_MS = 600_000;

/** Writes made-up races into a folder, one to a file, for trying a backtest with no data of your own. */
export async function writeDemoRecordings(
  folder: string,
  { races = 20, seed = 1 }: { races?: number; seed?: number } = {},
): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (let number = 1; number <= races; number++) {
    const startsAt = FIRST_START + (number - 1) * BETWEEN_RACES_MS;
    const messages = raceMessages(seed, { number, opensAt: startsAt - OPEN_MS, startsAt });
    await writeFile(
      join(folder, `race-${number}.jsonl`),
      Array.from(messages, (message) => `${JSON.stringify(message)}\n`).join(''),
    );
  }
}
