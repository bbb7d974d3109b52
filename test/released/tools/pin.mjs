// npm run pin -- [REVISION]
// Builds a git revision by itself, and stores what later releases are held to as the next release.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { commandsOf } from './commands.mjs';
import { declarationsOf, declarationsToText } from './declarations.mjs';
import { exportsIn, filesUnder, programOf } from './program.mjs';
import { folderOf, latestRelease, ROOT } from './releases.mjs';

function run(command, args, cwd, env = {}) {
  const stdio = ['ignore', 'pipe', 'inherit'];
  return execFileSync(command, args, {
    cwd,
    stdio,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
}

function exportedNames(declarations) {
  const names = Object.fromEntries(
    Object.keys(declarations.entries).map((from) => [from, { values: [], types: [] }]),
  );
  const program = programOf(filesUnder('/release', declarations));
  for (const { from, name, isValue } of exportsIn(program, '/release', declarations)) {
    names[from][isValue ? 'values' : 'types'].push(name);
  }
  for (const { values, types } of Object.values(names))
    for (const list of [values, types]) list.sort();
  return names;
}

async function pin(commit, checkout, pinned) {
  const write = (name, value) =>
    writeFileSync(join(pinned, name), `${JSON.stringify(value, null, 2)}\n`);
  const cli = (...args) =>
    run(process.execPath, ['dist/generator/cli/main.js', ...args], checkout, {
      XDG_CACHE_HOME: join(checkout, 'cache'),
    });
  run('git', ['clone', '--quiet', '--no-checkout', ROOT, checkout]);
  run('git', ['checkout', '--quiet', commit], checkout);
  run(process.execPath, ['generator/build.mjs'], checkout);

  const declarations = declarationsOf(checkout);
  writeFileSync(join(pinned, 'declarations.txt'), declarationsToText(declarations));
  write('exports.json', exportedNames(declarations));
  write('commands.json', await commandsOf((...args) => cli(...args, '--help')));
  write('release.json', { commit });
  copyFileSync(join(checkout, 'docs/examples/bot.ts'), join(pinned, 'example-bot.ts.txt'));
  copyFileSync(join(checkout, 'generated/.aping-gen.json'), join(pinned, 'manifest.json'));
  copyFileSync(join(import.meta.dirname, 'backtest-bot.mjs'), join(checkout, 'bot.mjs'));
  cli('backtest', 'bot.mjs', '--demo', '--sensitivity', '--json', 'result.json');
  copyFileSync(join(checkout, 'result.json'), join(pinned, 'backtest-result.json'));
}

const [revision = 'HEAD'] = process.argv.slice(2);
const commit = run('git', ['rev-parse', '--verify', `${revision}^{commit}`], ROOT).trim();
const number = latestRelease() + 1;
const scratch = mkdtempSync(join(tmpdir(), 'aping-pin-'));
try {
  const pinned = join(scratch, 'pinned');
  mkdirSync(pinned);
  await pin(commit, join(scratch, 'checkout'), pinned);
  // Only a whole set is kept, so that a failure leaves no half of a release behind.
  cpSync(pinned, folderOf(number), { recursive: true });
  console.log(`Pinned ${commit} as release ${number}. Commit test/released/release-${number}.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
