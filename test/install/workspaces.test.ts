import { join } from 'node:path';
import { committedPackage, tempFolder } from '../support/files';
import { projectWith } from '../support/packages';
import { node, succeed } from '../support/processes';

test.each([
  ['npm', '*'],
  ['pnpm', 'workspace:*'],
])('as a %s workspace, the package works after one install', async (manager, range) => {
  const generated = Object.entries(committedPackage()).map(([path, text]) => [
    `packages/betfair/${path}`,
    text,
  ]);
  const folder = tempFolder({
    ...Object.fromEntries(generated),
    'package.json': JSON.stringify({ private: true, workspaces: ['packages/*'] }),
    'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
    'packages/bot/package.json': JSON.stringify({
      name: 'bot',
      dependencies: { 'betfair-aping': range },
    }),
    'packages/bot/bot.mjs': `import { Side } from 'betfair-aping/sports'; console.log(Side.LAY);`,
  });
  const command =
    manager === 'npm' ? 'npm' : join(await projectWith('pnpm@10'), 'node_modules', '.bin', 'pnpm');
  await succeed(command, ['install'], folder);
  expect(await node(folder, 'packages/bot/bot.mjs')).toMatchObject({ code: 0, stdout: 'LAY\n' });
});
