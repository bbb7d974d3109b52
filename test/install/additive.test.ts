import { join } from 'node:path';
import { generate } from 'betfair-aping-gen';
import fc from 'fast-check';
import { exportsProgram } from '../released/programs';
import { typeErrorsIn } from '../support/compiler';
import { committedPackage, readText, ROOT } from '../support/files';
import {
  addException,
  addField,
  addOperation,
  addType,
  addValue,
  changeField,
  DATA_TYPES,
  editedEdition,
  ENUMS,
  removeOperation,
  SPORTS,
  STREAM,
  XML_FILES,
} from './edits';

const featureFiles = (paths: string[]) =>
  paths.filter((path) => path.startsWith('src/features/')).sort();
const EVERY_FEATURE_FILE = featureFiles(Object.keys(committedPackage()));

async function generateWhole(idl: string) {
  const { files, warnings } = await generate({ idl: [idl] });
  expect(warnings.filter(({ message }) => message.includes('left out'))).toEqual([]);
  expect(featureFiles(files.map(({ path }) => path))).toEqual(EVERY_FEATURE_FILE);
  return files;
}

test('every feature survives a mandatory field in every type, a value in every enum, and small losses', async () => {
  const files = await generateWhole(
    editedEdition(
      ...DATA_TYPES.map(({ file, name }) => addField(file, name, 'added', 'i32!')),
      ...ENUMS.map(({ file, place }) => addValue(file, place, 'ADDED')),
      addType(STREAM, 'Subscription'),
      changeField(SPORTS, 'Runner', 'handicap', 'type="Handicap"'),
      removeOperation(SPORTS, 'listVenues'),
    ),
  );
  const program = `
    import type { ExchangePrices } from 'betfair-aping/sports';
    import type { MarketCache, StreamedRunner, Subscription, Subscription_ } from 'betfair-aping/stream';
    export type Ours = Subscription<MarketCache>['cache'];
    export const theirs: Subscription_ = { id: 1 };
    export const fromCall = (prices: ExchangePrices): number => prices.added;
    // @ts-expect-error The stream cannot supply the new field, so its books must not promise it.
    export const fromStream = (runner: StreamedRunner): number => runner.ex.added;`;
  expect(typeErrorsIn(files, { program })).toEqual([]);
});

const CONSUMERS = {
  exports: exportsProgram(),
  types: readText(ROOT, 'test/released/types.ts.txt'),
  bot1: readText(ROOT, 'test/released/bot.ts.txt'),
  bot2: readText(ROOT, 'test/released/release-2/bot.ts.txt'),
  bot3: readText(ROOT, 'test/released/release-3/example-bot.ts.txt'),
  example: readText(join(ROOT, 'docs/examples/bot.ts')),
};

/** A mandatory field in these rightly breaks a program that writes one, or takes one from the stream. */
const WRITTEN_BY_PROGRAMS = [
  /Instruction$|Order$|Filter|Projection|Overrides|Range$|Version$|Key$|Subscription|Authentication/,
  /^(EventTypeResult|EventType|MarketBook|Runner|RunnerId|PriceSize|AccountFundsResponse)$/,
  /Prices$|^Match$|^KeyLine/,
];
const isWritten = (name: string) => WRITTEN_BY_PROGRAMS.some((pattern) => pattern.test(name));

test('random additions keep every export, and the released programs compile', async () => {
  const fieldType = fc.constantFrom(
    'i32',
    'i64',
    'double',
    'bool',
    'string',
    'dateTime',
    'list(string)',
    'map(string,double)',
  );
  const file = fc.constantFrom(...XML_FILES);
  const edit = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.tuple(fc.constantFrom(...DATA_TYPES), fieldType, fc.boolean()).map(
        ([type, of, isMandatory]) =>
          (id) =>
            addField(
              type.file,
              type.name,
              `added${id}`,
              isMandatory && !isWritten(type.name) ? `${of}!` : of,
            ),
      ),
    },
    {
      weight: 2,
      arbitrary: fc
        .constantFrom(...ENUMS)
        .map((one) => (id) => addValue(one.file, one.place, `ADDED_${id}`)),
    },
    fc.tuple(file, fc.constantFrom(addType, addOperation, addException)).map(
      ([where, add]) =>
        (id) =>
          add(where, `${add === addOperation ? 'a' : 'A'}dded${id}`),
    ),
  );
  const clashes = fc.subarray([
    'Stream',
    'MarketCache',
    'StreamError',
    'StreamUpdate',
    'ReplayOptions',
  ]);
  await fc.assert(
    fc.asyncProperty(
      fc.array(edit, { minLength: 150, maxLength: 200 }),
      clashes,
      async (edits, names) => {
        const idl = editedEdition(
          ...edits.map((make, id) => make(id)),
          ...names.map((name) => addType(STREAM, name)),
        );
        expect(typeErrorsIn(await generateWhole(idl), CONSUMERS)).toEqual([]);
      },
    ),
    { numRuns: Number(process.env.APING_RUNS ?? 1), endOnFailure: true },
  );
});
