import { join } from 'node:path';
import { diff, generate } from 'betfair-aping-gen';
import { cli } from '../support/command';
import { typeErrorsIn } from '../support/compiler';
import {
  committedPackage,
  IDL,
  listFiles,
  readJson,
  readText,
  readTree,
  tempFolder,
  writeTree,
} from '../support/files';
import { changeField, editedEdition, removeOperation, SPORTS } from './edits';

const BEAT = readText(IDL, 'HeartbeatAPING.xml');
const BROKEN_BEAT = BEAT.replace('name="actualTimeoutSeconds"', 'name="timeout"');

describe('a change that costs a feature', () => {
  test('is refused while the folder has the feature, until it is left out on purpose', async () => {
    const folder = tempFolder({ 'idl/HeartbeatAPING.xml': BEAT });
    expect((await cli(folder, 'generate')).code).toBe(0);
    const before = readTree(join(folder, 'generated'));
    writeTree(folder, { 'idl/HeartbeatAPING.xml': BROKEN_BEAT });

    const refused = await cli(folder, 'generate');
    expect(refused.code).toBe(2);
    expect(refused.stderr).toMatch(
      /"heartbeat" can no longer be built.*actualTimeoutSeconds[^]*--without heartbeat/,
    );
    expect(readTree(join(folder, 'generated'))).toEqual(before);
    expect((await cli(folder, 'check')).code).toBe(1);

    writeTree(folder, { 'aping-gen.config.json': '{ "without": ["heartbeat"] }' });
    const accepted = await cli(folder, 'generate');
    expect(accepted.code).toBe(0);
    expect(accepted.stderr.includes('"heartbeat"')).toBe(false);
    expect((await cli(folder, 'check')).code).toBe(0);
  });

  test('is feature-removed in a diff, with its cause, unless the feature is left out anyway', () => {
    const [before, after] = [BEAT, BROKEN_BEAT].map((xml) => ({
      idl: [tempFolder({ 'HeartbeatAPING.xml': xml })],
    }));
    const removed = (options) =>
      diff(before!, after!, options).changes.filter(({ rule }) => rule === 'feature-removed');
    expect(removed({})).toMatchObject([
      { level: 'breaking', message: expect.stringMatching(/"heartbeat".*actualTimeoutSeconds/) },
    ]);
    expect(removed({ without: ['heartbeat'] })).toEqual([]);
  });

  test("is found in the requests of syncOrders, which are checked against the edition's types", async () => {
    const idl = editedEdition(
      changeField(SPORTS, 'CancelInstruction', 'sizeReduction', 'type="string"'),
    );
    const { warnings } = await generate({ idl: [idl], without: ['fake', 'stream'] });
    expect(warnings.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/"orders" is left out.*order-sender/),
    );
  });

  test('names the features that need the lost one too', async () => {
    const folder = tempFolder();
    writeTree(join(folder, 'generated'), committedPackage());
    const { code, stderr } = await cli(
      folder,
      'generate',
      '--idl',
      editedEdition(removeOperation(SPORTS, 'placeOrders')),
    );
    expect(code).toBe(2);
    expect(stderr).toEqual(expect.stringMatching(/placeOrders[^]*--without .*simulator/));
    expect(stderr).toContain('"backtest"');
  });
});

describe('--without', () => {
  test('all leaves a client that compiles, with its types and validators', async () => {
    const folder = tempFolder();
    expect(await cli(folder, 'generate', '--without', 'all')).toMatchObject({
      code: 0,
      stderr: '',
    });
    const out = join(folder, 'generated');
    expect(listFiles(out).filter((path) => /features|testing|archive|backtest/.test(path))).toEqual(
      [],
    );
    expect(Object.keys(readJson(out, 'package.json').exports)).not.toContain('./testing');
    const files = Object.entries(readTree(out)).map(([path, content]) => ({ path, content }));
    const program = `import { BetfairClient } from 'betfair-aping'; new BetfairClient({}).sports.listEvents({ filter: {} });`;
    expect(typeErrorsIn(files, { program })).toEqual([]);
  });

  test('refuses a name that is no feature, and suggests one', async () => {
    await expect(generate({ without: ['simulater'] })).rejects.toThrow('"simulator"');
  });
});
