import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A module of the built package. */
export const built = (path) => createRequire(import.meta.url)(fromRoot(`generated/dist/${path}`));

export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The heap after a collection, in MiB. */
export function liveMemory() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

export function median(values) {
  const sorted = [...values].sort((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Runs each contender once a round, in rotating order, and returns their samples by name. */
export async function interleave(rounds, contenders, warmUps = 1) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      const sample = await contenders[name]();
      if (round >= warmUps) samples[name].push(sample);
    }
  }
  return samples;
}

/** The median of the round-by-round ratios, which cancels the machine's slow drift. */
export const medianRatio = (ours, theirs) =>
  median(ours.map((value, round) => value / theirs[round]));

export function duration(milliseconds) {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  return milliseconds >= 1
    ? `${milliseconds.toFixed(1)} ms`
    : `${(milliseconds * 1000).toFixed(milliseconds < 0.01 ? 2 : 0)} µs`;
}

export const mebibytes = (value) => `${value.toFixed(value < 20 ? 2 : 0)} MiB`;

export function ratioRow(work, ours, theirs, most, format = duration) {
  const ratio = medianRatio(ours, theirs);
  return {
    work,
    ours: format(median(ours)),
    peer: format(median(theirs)),
    ratio: ratio.toFixed(ratio < 0.2 ? 3 : 2),
    target: most === undefined ? '' : `≤ ${most}`,
    met: most === undefined ? undefined : ratio <= most,
  };
}
