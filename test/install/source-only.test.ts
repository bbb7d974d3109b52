import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/command';
import { listFiles, ROOT, tempFolder, writeTree } from '../support/files';
import { node, run, toolPath } from '../support/processes';

test('--source-only compiles and runs inside an ESM application and a CommonJS one', async () => {
  const folder = tempFolder({
    'src/main.ts': `import { BetfairClient } from './betfair/index.js';
      import { CLASSIC_LADDER } from './betfair/market.js';
      import { startFakeExchange } from './betfair/testing.js';
      void startFakeExchange().then(async (exchange) => {
        const client = new BetfairClient(exchange.clientOptions);
        console.log(await client.scores.listRaceDetails(), CLASSIC_LADDER.min);
        await exchange.close();
      });`,
  });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const flags = ['--source-only', '--out', 'src/betfair'];
  expect(await cli(folder, 'generate', ...flags)).toMatchObject({ code: 0, stderr: '' });
  expect((await cli(folder, 'check', ...flags)).code).toBe(0);
  expect(listFiles(join(folder, 'src/betfair')).filter((path) => !path.endsWith('.ts'))).toEqual([
    '.aping-gen.json',
  ]);
  await run(toolPath('tsc'), ['--init'], folder);
  for (const type of ['module', 'commonjs']) {
    writeTree(folder, { 'package.json': JSON.stringify({ type }) });
    // No CommonJS project can use import statements with this setting on.
    const own = [
      '--verbatimModuleSyntax',
      String(type === 'module'),
      '--rootDir',
      'src',
      '--outDir',
      'dist',
      '--lib',
      'esnext',
    ];
    expect(await run(toolPath('tsc'), own, folder)).toMatchObject({ code: 0, stdout: '' });
    expect(await node(folder, 'dist/main.js')).toMatchObject({ stdout: '[] 1.01\n', stderr: '' });
  }
});
