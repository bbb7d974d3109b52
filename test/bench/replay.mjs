import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import seekBzip from 'seek-bzip';
import unbzip2 from 'unbzip2-stream';
import { packedRace, runBzip2 } from './race.mjs';
import {
  built,
  fromRoot,
  interleave,
  liveMemory,
  mebibytes,
  ratioRow,
  timeOf,
} from './support.mjs';

const { replay } = built('stream');
const { Bzip2Decoder } = built('runtime/archive/bzip2');

function ours(packed) {
  const decoder = new Bzip2Decoder();
  return Buffer.concat([...decoder.push(packed), ...decoder.end()]);
}

function streamed(packed) {
  const chunks = [];
  return new Promise((resolve) => {
    Readable.from([packed])
      .pipe(unbzip2())
      .on('data', (chunk) => chunks.push(chunk))
      .on('end', () => resolve(Buffer.concat(chunks)));
  });
}

async function bzip2Rows(packed, path) {
  const plain = runBzip2(['-d'], packed);
  const checked = (decode) => () =>
    timeOf(async () => assert.ok(plain.equals(await decode(packed))));
  const samples = await interleave(9, {
    ours: checked(ours),
    seek: checked((bytes) => seekBzip.decode(bytes)),
    streamed: checked(streamed),
    program: () =>
      timeOf(() => assert.equal(spawnSync('bzip2', ['-dc', path], { stdio: 'ignore' }).status, 0)),
  });
  return [
    ratioRow('bzip2, against seek-bzip', samples.ours, samples.seek, 1),
    ratioRow('bzip2, against unbzip2-stream', samples.ours, samples.streamed, 1),
    ratioRow('bzip2, against the program', samples.ours, samples.program, 2),
  ];
}

/** A whole run, as a backtest is: a new process that replays a folder and ends. */
function timeToReplay(folder) {
  const script =
    '(async () => { for await (const _ of require(process.argv[1]).replay(process.argv[2])); })()';
  return timeOf(() =>
    execFileSync(process.execPath, ['-e', script, fromRoot('generated/dist/stream'), folder]),
  );
}

async function replayRows(few, many) {
  const samples = await interleave(
    5,
    { few: () => timeToReplay(few), many: () => timeToReplay(many) },
    0,
  );
  const heaps = [];
  for await (const { line } of replay(many)) if (line === 8000) heaps.push(liveMemory());
  const [early, late] = [heaps[2], heaps.at(-1)];
  return [
    ratioRow('Replay of 30 races, against 3', samples.many, samples.few, 10),
    {
      work: 'Heap in the thirtieth, against the third',
      ours: mebibytes(late),
      peer: mebibytes(early),
      ratio: (late / early).toFixed(2),
      target: 'grows < 1 MiB',
      met: late - early < 1,
    },
  ];
}

export async function run() {
  const packed = packedRace();
  const root = mkdtempSync(join(tmpdir(), 'aping-bench-'));
  const [few, many] = [3, 30].map((count) => {
    const folder = join(root, `${count}`);
    mkdirSync(folder);
    for (let index = 0; index < count; index++) writeFileSync(join(folder, `${index}`), packed);
    return folder;
  });
  try {
    return [...(await bzip2Rows(packed, join(few, '0'))), ...(await replayRows(few, many))];
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
