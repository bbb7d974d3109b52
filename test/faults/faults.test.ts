import { FAULTS } from './chance';
import { simulateFaults } from './simulation';

const SEEDS = 24;

test('the whole client keeps its promises under every fault', async () => {
  const reached = new Set<string>();
  for (let seed = 1; seed <= SEEDS; seed++) {
    for (const name in (await simulateFaults({ seed })).reached) reached.add(name);
  }
  const outcomes = ['resumed', 'writeDone', 'writeFailed', 'outcomeUnknown', 'botNearLimit'];
  expect([...Object.keys(FAULTS), ...outcomes].filter((name) => !reached.has(name))).toEqual([]);
});

test('a seed repeats its run exactly', async () => {
  const digestOf = async (seed) => (await simulateFaults({ seed })).digest;
  const first = await digestOf(4);
  expect([(await digestOf(5)) === first, await digestOf(4)]).toEqual([false, first]);
});
