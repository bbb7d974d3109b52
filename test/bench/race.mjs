import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus, usesRecordings } from './replies.mjs';

/** As many lines and runners as the recorded race, with about as much in each line. */
function madeUpRace() {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const runners = Array.from({ length: 13 }, (_, index) => ({
    id: 10_000_000 + index,
    status: 'ACTIVE',
    sortPriority: index + 1,
    adjustmentFactor: 7.5,
    name: `Horse ${index}`,
  }));
  const change = () => {
    const point = [(101 + below(80) * 20) / 100, below(5) ? below(100_000) / 100 : 0];
    const { id } = runners[below(13)];
    return below(8)
      ? { [below(2) ? 'atb' : 'atl']: [point], id }
      : { trd: [point], ltp: point[0], tv: point[1], id };
  };
  return Array.from({ length: 16_096 }, (_, line) => {
    const marketDefinition = line % 145 ? undefined : { status: 'OPEN', version: line, runners };
    const mc = [
      {
        id: '1.100000000',
        marketDefinition,
        rc: Array.from({ length: 1 + below(8) }, change),
        con: true,
        img: false,
        tv: line * 1.5,
      },
    ];
    return `${JSON.stringify({ op: 'mcm', clk: `${3e9 + line}`, pt: 1.5e12 + line * 50, mc })}\n`;
  }).join('');
}

export const runBzip2 = (flags, input) =>
  execFileSync('bzip2', flags, { input, maxBuffer: Infinity });

/** One horse race, as Betfair sells it. */
export const packedRace = () =>
  usesRecordings
    ? readFileSync(join(corpus, 'stream/recordings/1.127236622.bz2'))
    : runBzip2([], madeUpRace());
