import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CACHE, explorer } from '../support/explorer';
import { committedPackage, readTree, ROOT, tempFolder, writeTree } from '../support/files';
import { pack, projectWith, tarballEntries } from '../support/packages';
import { git, run, succeed, toolPath } from '../support/processes';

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
    /^(dist\/.*\.(js|d\.ts)|dist\/page\/.*|dist\/checked\.json|generator\/schemas\/.*|idl\/.*|templates\/.*)$/;
  expect((await tarballEntries(tarball)).filter((path) => !needed.test(path))).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
  ]);
  await expectWorking(await projectWith(tarball));
});

test('from a git URL, the generator runs in an empty folder', async () => {
  await expectWorking(await projectWith(`git+${pathToFileURL(await freshRepository())}`));
});
