import type { Projection } from '../definition/projection';
import type { Path } from './describe';
import { isList, isObject, type JsonObject } from './primitives';

function* gaps(value: unknown, steps: readonly string[], path: Path): Generator<Path> {
  const [step, ...rest] = steps;
  if (step === undefined) return;
  if (isList(value)) {
    for (const [index, item] of value.entries()) yield* gaps(item, steps, [...path, index]);
  } else if (isObject(value)) {
    if (value[step] === undefined) yield [...path, step];
    else yield* gaps(value[step], rest, [...path, step]);
  }
}

/** Where a result lacks a field that the request's projections promise. */
export function projectionGaps(
  { parameter, always = [], gives }: Projection,
  params: JsonObject,
  result: unknown,
): Path[] {
  const asked = parameter
    .split('.')
    .reduce<unknown>((value, step) => (isObject(value) ? value[step] : undefined), params);
  const promised = [
    ...always,
    ...(isList(asked) ? asked : []).flatMap((name) => gives[String(name)] ?? []),
  ];
  const found = promised.flatMap((field) => [...gaps(result, field.split('.'), [])]);
  return [...new Map(found.map((path) => [path.join(), path])).values()];
}
