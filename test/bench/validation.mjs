import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { catalogue, fiveBooks } from './replies.mjs';
import { built, fromRoot, interleave, ratioRow } from './support.mjs';

const { operations } = built('sports/operations');
const { isDateTime } = built('runtime/validation/primitives');

const RANGES = { int32: 2 ** 31 - 1, int64: Number.MAX_SAFE_INTEGER };

/** Makes the OpenAPI schemas check just what our guards do, in the spelling Ajv runs fastest. */
function likeOurs(_key, schema) {
  if (schema?.anyOf) {
    const [main, other] = schema.anyOf;
    return other.type === 'null' ? { type: [main.type, 'null'] } : main;
  }
  if (schema?.type === 'object' && schema.properties)
    return { ...schema, additionalProperties: false };
  if (schema?.type === 'number') return { type: 'number' };
  const range = RANGES[schema?.format];
  return range ? { type: 'integer', minimum: -range, maximum: range } : schema;
}

function ajvFor(operation) {
  const { paths, components } = JSON.parse(
    readFileSync(fromRoot('generated/openapi.json'), 'utf8'),
    likeOurs,
  );
  const { schema } =
    paths[`/exchange/betting/rest/v1.0/${operation}/`].post.responses[200].content[
      'application/json'
    ];
  return new Ajv({ strict: false, formats: { 'date-time': isDateTime } }).compile({
    ...schema,
    components,
  });
}

function timePerRun(runs, work) {
  const start = performance.now();
  for (let run = 0; run < runs; run++)
    if (!work()) throw new Error('A valid reply was turned down');
  return (performance.now() - start) / runs;
}

async function rowsFor(label, operation, text, runs, most) {
  const [ours, ajv] = [operations[operation].guard, ajvFor(operation)];
  const data = JSON.parse(text);
  const samples = await interleave(
    31,
    {
      ours: () => timePerRun(runs * 5, () => ours(data)),
      ajv: () => timePerRun(runs * 5, () => ajv(data)),
      parse: () => timePerRun(runs, () => JSON.parse(text)),
    },
    5,
  );
  for (const change of [
    { surprise: 1 },
    { selectionId: 'x' },
    { selectionId: 2 ** 60 },
    { handicap: undefined },
  ]) {
    const spoilt = JSON.parse(text);
    Object.assign(spoilt.at(-1).runners.at(-1), change);
    assert.deepEqual([ours(spoilt), ajv(spoilt)], [false, false], 'Both must make the same checks');
  }
  const work = `Check ${label}, ${Math.round(text.length / 1024)} KiB`;
  return [
    ratioRow(`${work}, against Ajv`, samples.ours, samples.ajv, most),
    ratioRow(`${work}, against JSON.parse`, samples.ours, samples.parse, 0.15),
  ];
}

export async function run() {
  return [
    ...(await rowsFor('market books', 'listMarketBook', fiveBooks(), 200, 1)),
    ...(await rowsFor('a catalogue', 'listMarketCatalogue', catalogue(), 5, 0.6)),
  ];
}
