import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { backtest } from 'betfair-aping/backtest';
import { captureWarnings } from '../../support/async';
import { corpusPath, corpusTest } from '../../support/corpus';
import { tempFolder } from '../../support/files';
import { lines, race } from './recordings';

const messages: any[] = race('1.1', []);
const closing = messages.at(-1).mc[0].marketDefinition;
closing.name = 'Closing name';
closing.runners[0].name = 'At the close';
const RECORDING = lines(messages);
const CATALOGUE = JSON.stringify({
  marketId: '1.1',
  marketName: '5f Hcap',
  totalMatched: 9000,
  event: { name: 'Kempton' },
  competition: { id: '5', name: 'Cup' },
  runners: [
    { selectionId: 1, runnerName: 'Dobbin', metadata: { AGE: '4' } },
    { selectionId: 9, runnerName: 'Added later' },
  ],
});

/** The catalogue as the bot sees it at its start. */
async function catalogueIn(folder: string) {
  let seen;
  const { warnings } = await backtest(async (client) => {
    const marketProjection = ['RUNNER_METADATA', 'EVENT', 'COMPETITION'] as const;
    [seen] = await client.sports.listMarketCatalogue({
      filter: {},
      maxResults: 1,
      marketProjection,
    });
  }, folder);
  return { ...seen, warnings };
}

test.each([
  ['1.1.json', CATALOGUE],
  ['1.1.json.gz', gzipSync(CATALOGUE)],
])(
  '%s beside a recording gives names and metadata, and nothing from the future',
  async (name, content) => {
    expect(await catalogueIn(tempFolder({ race: RECORDING, [name]: content }))).toMatchObject({
      marketName: '5f Hcap',
      totalMatched: 0,
      event: { name: 'Kempton' },
      competition: { name: 'Cup' },
      runners: [{ runnerName: 'Dobbin', metadata: { AGE: '4' } }, { runnerName: 'Runner 2' }, {}],
      warnings: [],
    });
  },
);

test('otherwise the closing definition gives the names', async () => {
  expect(await catalogueIn(tempFolder({ '1.1.json': RECORDING }))).toMatchObject({
    marketName: 'Closing name',
    runners: [{ runnerName: 'At the close' }, {}, {}],
    warnings: [],
  });
});

test('a catalogue that cannot be read gets a warning', async () => {
  captureWarnings();
  const { warnings } = await catalogueIn(tempFolder({ race: RECORDING, '1.1.json': '{"marketId' }));
  expect(warnings).toMatchObject([
    { code: 'RECORDING', message: expect.stringContaining('1.1.json') },
  ]);
});

corpusTest.each([[[]], [['markets/1.197931750.json']]])(
  'a real recording has its names, with %j beside it',
  async (beside: string[]) => {
    const folder = tempFolder();
    for (const path of ['stream/recordings/1.197931750.bz2', ...beside]) {
      copyFileSync(corpusPath(path), join(folder, path.split('/').at(-1)!));
    }
    const { runners, event } = await catalogueIn(folder);
    expect(runners[0].runnerName).toBe('1. Paradise Mission');
    expect(event.name).toContain('Sheffield');
  },
);
