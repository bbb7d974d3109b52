import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { duration, fromRoot, interleave, mebibytes, median, ratioRow } from './support.mjs';

const CLI = fromRoot('dist/generator/cli/main.js');
const peerBin = (path) => fromRoot(`test/bench/node_modules/${path}`);

/** Runs a script in a new process, with nothing cached from an earlier one. */
function cold(folder, ...args) {
  const env = {
    ...process.env,
    PROBE_FILE: join(folder, 'probe.json'),
    NODE_DISABLE_COMPILE_CACHE: '1',
  };
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['-r', fromRoot('test/bench/probe.cjs'), ...args],
    { cwd: folder, env, maxBuffer: Infinity },
  );
  const time = performance.now() - start;
  assert.equal(status, 0, `${args.join(' ')} failed: ${stderr}`);
  return { time, ...JSON.parse(readFileSync(env.PROBE_FILE, 'utf8')) };
}

function generate(folder, idl) {
  rmSync(join(folder, 'out'), { recursive: true, force: true });
  return cold(folder, CLI, 'generate', '--idl', idl, '--out', 'out');
}

function peerGenerate(folder) {
  rmSync(join(folder, 'peer'), { recursive: true, force: true });
  const plugins = ['@hey-api/client-fetch', '@hey-api/typescript', '@hey-api/sdk', 'zod'];
  const steps = [
    cold(
      folder,
      peerBin('@hey-api/openapi-ts/bin/run.js'),
      '-i',
      fromRoot('generated/openapi.json'),
      '-o',
      './peer',
      '-p',
      ...plugins,
    ),
    cold(folder, fromRoot('node_modules/prettier/bin/prettier.cjs'), '--write', 'peer'),
  ];
  assert.match(readFileSync(join(folder, 'peer/zod.gen.ts'), 'utf8'), /MarketBook/);
  return {
    time: steps[0].time + steps[1].time,
    mebibytes: Math.max(...steps.map((step) => step.mebibytes)),
  };
}

/** Ten renamed copies of each interface, with their errata and settings. */
function tenfoldIdl(folder) {
  const target = join(folder, 'tenfold');
  const copies = [...'ABCDEFGHIJ'];
  mkdirSync(target);
  for (const name of readdirSync(fromRoot('idl')).filter((entry) => entry.includes('.'))) {
    const text = readFileSync(fromRoot(`idl/${name}`), 'utf8');
    if (name.endsWith('.xml')) {
      for (const copy of copies)
        writeFileSync(join(target, copy + name), text.replace('<interface name="', `$&${copy}`));
      continue;
    }
    const entries = Object.entries(JSON.parse(text).interfaces).flatMap(([api, entry]) =>
      copies.map((copy) => [
        copy + api,
        entry.path ? { ...entry, name: entry.name + copy, path: entry.path + copy } : entry,
      ]),
    );
    writeFileSync(join(target, name), JSON.stringify({ interfaces: Object.fromEntries(entries) }));
  }
  return target;
}

/** An edition with one more field, against which the features have to be checked again. */
function changedIdl(folder) {
  const target = join(folder, 'changed');
  cpSync(fromRoot('idl'), target, { recursive: true });
  const path = join(target, 'SportsAPING.xml');
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace('</dataType>', '<parameter name="novel" type="i32"/>$&'),
  );
  return target;
}

function lightCommandRows(folder, idl) {
  assert.ok(
    cold(folder, CLI, 'check', '--idl', idl, '--out', fromRoot('generated')).heavy,
    'The probe must see prettier',
  );
  return [['diff', idl, idl], ['lint'], ['model'], ['--help']].map((args) => {
    const runs = Array.from({ length: 5 }, () => cold(folder, CLI, ...args));
    const ours = duration(median(runs.map(({ time }) => time)));
    return {
      work: args[0],
      ours,
      target: 'no ts-morph or prettier',
      met: runs.every(({ heavy }) => !heavy),
    };
  });
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'aping-bench-'));
  const idl = fromRoot('idl');
  const pick = (samples, key) => samples.map((sample) => sample[key]);
  try {
    const tenfold = tenfoldIdl(folder);
    const changed = changedIdl(folder);
    const { ours, anew, peer, check } = await interleave(5, {
      anew: () => generate(folder, changed),
      ours: () => generate(folder, idl),
      peer: () => peerGenerate(folder),
      check: () => cold(folder, CLI, 'check', '--idl', idl, '--out', fromRoot('generated')),
    });
    const { one, ten } = await interleave(
      3,
      { one: () => generate(folder, idl), ten: () => generate(folder, tenfold) },
      0,
    );
    const [peak, peerPeak] = [ours, peer].map((samples) => median(pick(samples, 'mebibytes')));
    return [
      ratioRow(
        'generate, against openapi-ts and prettier',
        pick(ours, 'time'),
        pick(peer, 'time'),
        0.65,
      ),
      ratioRow('The same, once a type has changed', pick(anew, 'time'), pick(peer, 'time'), 0.65),
      {
        work: 'generate, peak memory',
        ours: mebibytes(peak),
        peer: mebibytes(peerPeak),
        target: '≤ 500 MiB',
        met: peak <= 500,
      },
      ratioRow(
        'check, against openapi-ts and prettier',
        pick(check, 'time'),
        pick(peer, 'time'),
        0.6,
      ),
      ...lightCommandRows(folder, idl),
      ratioRow('Ten times the XML, time', pick(ten, 'time'), pick(one, 'time'), 10),
      ratioRow(
        'Ten times the XML, memory',
        pick(ten, 'mebibytes'),
        pick(one, 'mebibytes'),
        10,
        mebibytes,
      ),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
