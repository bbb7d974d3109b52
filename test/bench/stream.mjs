import assert from 'node:assert/strict';
import {
  createStreamDecoderState,
  processDataPacket,
} from 'betfair-node/dist/betfair-stream-decoder.js';
import { packedRace, runBzip2 } from './race.mjs';
import { built, interleave, ratioRow, timeOf } from './support.mjs';

const { MarketCache } = built('stream');
const { MessageReader } = built('features/stream/wire/message-reader');
const { Secrets } = built('runtime/support/secrets');

/** What a live subscription and `replay` do with a line, its check included. */
function ours(lines, readsBooks) {
  const reader = new MessageReader({ responses: 'lenient', onDrift: assert.fail }, new Secrets([]));
  const cache = new MarketCache();
  let runners = 0;
  for (const line of lines) {
    const changed = cache.apply(reader.read(line));
    if (readsBooks) for (const marketId of changed) runners += cache.book(marketId).runners.length;
  }
  assert.equal(runners, readsBooks ? 13 * lines.length : 0);
  return cache;
}

function parsedFirst(lines) {
  const cache = new MarketCache();
  for (const line of lines) cache.apply(JSON.parse(line));
  return cache;
}

/** It logs every message, which is silenced so that the terminal's speed does not count. */
function betfairNode(lines) {
  const { log } = console;
  let changes = 0;
  const callbacks = { onMarketChange: () => changes++ };
  let state = createStreamDecoderState({ currencyCode: 'GBP', rate: 1 });
  console.log = () => {};
  for (const line of lines) state = processDataPacket(state, callbacks, line);
  console.log = log;
  assert.equal(changes, lines.length);
}

export async function run() {
  const lines = runBzip2(['-d'], packedRace()).toString().trim().split('\n');
  const half = lines.slice(0, lines.length / 2);
  assert.deepEqual(ours(half).books(), parsedFirst(half).books());
  const perLine = (work) => async () => (await timeOf(work)) / lines.length;
  const samples = await interleave(
    21,
    {
      parse: perLine(() => lines.every((line) => JSON.parse(line))),
      cache: perLine(() => ours(lines, false)),
      books: perLine(() => ours(lines, true)),
      parsedFirst: perLine(() => parsedFirst(lines)),
      peer: perLine(() => betfairNode(lines)),
    },
    3,
  );
  return [
    ratioRow('A stream line into the cache, against JSON.parse', samples.cache, samples.parse, 1.1),
    ratioRow('The same, against betfair-node', samples.cache, samples.peer, 0.5),
    ratioRow('The same, against apply(JSON.parse(line))', samples.cache, samples.parsedFirst),
    ratioRow('With book() after every line, against JSON.parse', samples.books, samples.parse, 2.5),
  ];
}
