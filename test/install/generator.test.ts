import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tar } from '../support/archives';
import { ANY_MARKET, clientOf } from '../support/clients';
import { CACHE } from '../support/command';
import { corpusPath } from '../support/corpus';
import { explorer } from '../support/explorer';
import {
  committedPackage,
  listFiles,
  readText,
  readTree,
  ROOT,
  tempFolder,
  writeTree,
} from '../support/files';
import { pack, projectWith, tarballEntries } from '../support/packages';
import { git, run, succeed, toolPath } from '../support/processes';
import { simulateCommand } from '../support/simulate';

/** The working tree as a new repository, so that uncommitted work is tested and dist is not. */
async function freshRepository() {
  const folder = tempFolder();
  const listed = await git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of listed.split('\0').filter((entry) => entry && existsSync(join(ROOT, entry)))) {
    cpSync(join(ROOT, path), join(folder, path));
  }
  await git(folder, 'init');
  await git(folder, 'add', '.');
  await git(folder, 'commit', '-m', 'Snapshot');
  return folder;
}

async function expectWorking(project) {
  await succeed('npx', ['--no', 'aping-gen', 'generate'], project);
  expect(readTree(join(project, 'generated'))).toEqual(committedPackage());

  const called = await run('npx', ['--no', 'aping-gen', 'call', 'getAccountFunds'], project, CACHE);
  expect(JSON.parse(called.stdout)).toMatchObject({ availableToBetBalance: 1000 });

  const { address } = await simulateCommand(
    ['--demo', '--tls'],
    project,
    join(project, 'node_modules', '.bin', 'aping-gen'),
  );
  const { appKey, sessionToken } = address;
  expect(
    await clientOf(address, { appKey, sessionToken, ca: readText(address.ca) }).sports.listEvents(
      ANY_MARKET,
    ),
  ).not.toEqual([]);

  const bot = 'node_modules/betfair-aping-gen/docs/examples/bot.ts';
  const backtest = (...args) =>
    run(
      'npx',
      ['--no', 'aping-gen', 'backtest', bot, '--report', 'report.html', ...args],
      project,
      CACHE,
    );
  expect(await backtest('--demo')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('20 markets'),
  });
  expect(readText(project, 'report.html')).toContain('Running profit');
  if (process.env.APING_CORPUS) {
    const folder = corpusPath('stream/recordings');
    writeTree(project, {
      'data.tar': tar(
        Object.fromEntries(
          listFiles(folder).map((name) => [name, readFileSync(join(folder, name))]),
        ),
      ),
    });
    expect(await backtest('data.tar')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^\d+ markets, [1-9]\d* orders/),
    });
  }

  const { get } = await explorer(
    [],
    {},
    project,
    join(project, 'node_modules', '.bin', 'aping-gen'),
  );
  expect((await get('main.js')).body).toContain('API explorer');

  writeTree(project, {
    'use.mts': `import { check, type CheckResult } from 'betfair-aping-gen';
      const result: CheckResult = await check();
      console.log(result.differences.length, result.model.interfaces.length);`,
  });
  await succeed(toolPath('tsc'), ['--strict', '--module', 'nodenext', 'use.mts'], project);
  expect(await succeed(process.execPath, ['use.mjs'], project)).toBe('0 5\n');
}

test('from npm pack, the generator runs in an empty folder', async () => {
  const tarball = await pack(await freshRepository());
  const needed =
    /^(dist\/.*\.(js|d\.ts)|dist\/(page|report)\/.*|dist\/(checked\.json|library-reference\.md)|generator\/schemas\/.*|idl\/.*|templates\/.*)$/;
  expect((await tarballEntries(tarball)).filter((path) => !needed.test(path))).toEqual([
    'LICENSE',
    'README.md',
    'docs/examples/bot.ts',
    'package.json',
  ]);
  await expectWorking(await projectWith(tarball));
});

test('from a git URL, the generator runs in an empty folder', async () => {
  await expectWorking(await projectWith(`git+${pathToFileURL(await freshRepository())}`));
});
