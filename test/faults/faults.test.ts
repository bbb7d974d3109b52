import { nativeRequire } from '../support/native.cjs';

const { FAULTS, simulateFaults } = nativeRequire('../faults/bundle.mjs');

const SEEDS = 24;
/** A run that reached none of one of these would have checked too little. */
const OUTCOMES = [
  'resumed',
  'writeDone',
  'writeFailed',
  'outcomeUnknown',
  'synced',
  'withdrawn',
  'refused halted',
  'refused maxOrderLiability',
  'refused maxInstructionsPerHour',
  'botNearLimit',
  'botEnded',
];

test('the whole client keeps its promises under every fault', async () => {
  const reached = new Set<string>();
  for (let seed = 1; seed <= SEEDS; seed++) {
    for (const name in (await simulateFaults({ seed })).reached) reached.add(name);
  }
  expect([...Object.keys(FAULTS), ...OUTCOMES].filter((name) => !reached.has(name))).toEqual([]);
});

test('a seed repeats its run exactly', async () => {
  const digestOf = async (seed) => (await simulateFaults({ seed })).digest;
  const first = await digestOf(4);
  expect(await digestOf(5)).not.toBe(first);
  expect(await digestOf(4)).toBe(first);
});
