import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { EXPORTED, releasesWith } from '../released/programs';
import { IDL, readText, ROOT, writeTree } from '../support/files';
import { installCommittedPackage } from '../support/packages';
import { node, run, toolPath } from '../support/processes';

const RELEASED = join(ROOT, 'test', 'released');
const BEAT = { actionPerformed: 'NONE', actualTimeoutSeconds: 10 };

describe('the programs of earlier releases', () => {
  let project: string;
  let compiled: unknown;

  beforeAll(async () => {
    ({ project } = await installCommittedPackage());
    symlinkSync(ROOT, join(project, 'node_modules', 'betfair-aping-gen'));
    cpSync(IDL, join(project, 'idl'), { recursive: true });
    const compilerOptions = {
      strict: true,
      module: 'nodenext',
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules', '@types')],
    };
    const names = EXPORTED.map(([from, { values, types }], index) => [
      `names-${index}.mts`,
      `export { ${values} } from '${from}'; export type { ${types} } from '${from}'; console.log('done');`,
    ]);
    writeTree(project, {
      ...Object.fromEntries(names),
      ...Object.fromEntries(
        ['bot', 'tool', 'types'].map((name) => [
          `${name}.mts`,
          readText(RELEASED, `${name}.ts.txt`),
        ]),
      ),
      'streaming-bot.mts': readText(RELEASED, 'release-2/bot.ts.txt'),
      ...Object.fromEntries(
        releasesWith('example-bot.ts.txt').map((release) => [
          `${release}-example-bot.mts`,
          readText(RELEASED, release, 'example-bot.ts.txt'),
        ]),
      ),
      'recordings/heartbeat/one.json': JSON.stringify(BEAT),
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['*.mts'] }),
    });
    compiled = await run(toolPath('tsc'), ['-p', '.'], project);
  });

  test('compile, with every name that each subpath exported', () => {
    expect(compiled).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  test.each(['bot', 'tool', 'streaming-bot', ...EXPORTED.map((_entry, index) => `names-${index}`)])(
    '%s runs',
    async (name) => {
      expect(await node(project, `${name}.mjs`)).toMatchObject({ code: 0, stdout: 'done\n' });
    },
  );
});
