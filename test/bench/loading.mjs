import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { duration, fromRoot, interleave, median, ratioRow } from './support.mjs';

const FIRST_RELEASE = '3d892c6';
const WORK = "require('betfair-aping'), against the first release";

/** In a new process, without the time that Node.js takes to start. */
function timeToLoad(folder) {
  const script =
    'const start = performance.now(); require(process.argv[1]); console.log(performance.now() - start)';
  return Number(execFileSync(process.execPath, ['-e', script, folder]));
}

export async function run() {
  const ours = () => timeToLoad(fromRoot('generated'));
  const archive = spawnSync('git', ['archive', FIRST_RELEASE, 'generated'], {
    cwd: fromRoot(''),
    maxBuffer: Infinity,
  });
  if (archive.status !== 0) {
    return [
      {
        work: WORK,
        ours: duration(median(Array.from({ length: 21 }, ours))),
        target: 'needs the git history',
      },
    ];
  }
  const folder = mkdtempSync(join(tmpdir(), 'aping-bench-'));
  try {
    execFileSync('tar', ['-x', '-C', folder], { input: archive.stdout });
    symlinkSync(fromRoot('node_modules'), join(folder, 'node_modules'));
    execFileSync(process.execPath, [
      fromRoot('node_modules/typescript/bin/tsc'),
      '-p',
      join(folder, 'generated'),
    ]);
    const samples = await interleave(61, {
      ours,
      first: () => timeToLoad(join(folder, 'generated')),
    });
    return [ratioRow(WORK, samples.ours, samples.first, 1)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
