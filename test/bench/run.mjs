import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { usesRecordings } from './replies.mjs';
import { fromRoot } from './support.mjs';

const SUITES = [
  'validation',
  'calls',
  'stream',
  'freshness',
  'replay',
  'backtest',
  'fills',
  'simulator',
  'loading',
  'generator',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const unknown = chosen.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; choose from ${SUITES.join(', ')}.`);
  process.exit(2);
}

execFileSync(
  process.execPath,
  [fromRoot('node_modules/typescript/bin/tsc'), '-p', fromRoot('generated')],
  { stdio: 'inherit' },
);

const data = usesRecordings ? 'recorded replies' : 'made-up replies';
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}, ${data}\n`,
);
console.log('| Work | Ours | Peer | Ratio | Target | Met |\n|---|---|---|---|---|---|');
for (const name of chosen) {
  const { run } = await import(`./${name}.mjs`);
  for (const { work, ours, peer = '', ratio = '', target, met } of await run()) {
    console.log(
      `| ${[work, ours, peer, ratio, target, { true: 'yes', false: 'NO' }[met] ?? ''].join(' | ')} |`,
    );
  }
}
