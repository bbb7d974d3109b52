// npm run simulate:faults -- [--from SEED] [--seeds COUNT] [--days COUNT] [--only sessions|trading] [--trace]
import { parseArgs } from 'node:util';
import { FAULTS, simulateFaults } from './bundle.mjs';

const SPELLS_A_DAY = 4;
const DAY_MS = 86_400_000;

const { values } = parseArgs({
  options: {
    from: { type: 'string', default: '1' },
    seeds: { type: 'string' },
    days: { type: 'string' },
    only: { type: 'string' },
    trace: { type: 'boolean' },
  },
});
if (values.trace) process.env.APING_TRACE = '1';

const length = values.days
  ? { spells: values.days * SPELLS_A_DAY, calmMs: DAY_MS / SPELLS_A_DAY }
  : {};
const count = Number(values.seeds ?? (values.days ? 1 : 1000));
const totals = Object.fromEntries(Object.keys(FAULTS).map((name) => [name, 0]));
let failures = 0;
for (let seed = Number(values.from); seed < Number(values.from) + count; seed++) {
  try {
    const { reached } = await simulateFaults({ seed, only: values.only, ...length });
    for (const [name, times] of Object.entries(reached)) totals[name] = (totals[name] ?? 0) + times;
  } catch (error) {
    failures++;
    console.error(error.message);
  }
  if (seed % 500 === 0) console.error(`Up to seed ${seed}, ${failures} failed.`);
}
const missed =
  count >= 100 && !values.only ? Object.keys(FAULTS).filter((name) => totals[name] === 0) : [];
console.log(
  Object.entries(totals)
    .map((entry) => entry.join(' '))
    .join(', '),
);
console.log(
  `${count} seeds, ${failures} failed.${missed.length > 0 ? ` Never reached: ${missed}` : ''}`,
);
process.exitCode = failures + missed.length > 0 ? 1 : 0;
