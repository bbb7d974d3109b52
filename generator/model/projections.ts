import type { Projection } from '../../templates/runtime/definition/projection';
import type { Field, Interface, Operation, TypeRef } from './model';
import { namesIn } from './type-ref';

function fieldsOf(api: Interface, type: TypeRef): Field[] {
  const [name] = type.kind === 'map' ? [] : namesIn(type);
  return api.dataTypes.find((candidate) => candidate.name === name)?.fields ?? [];
}

/** The field at a dotted path that starts among `fields`. */
export function fieldAtPath(
  api: Interface,
  fields: readonly Field[],
  path: string,
): Field | undefined {
  const [first, ...rest] = path.split('.');
  const field = fields.find(({ name }) => name === first);
  return field && rest.length > 0
    ? fieldAtPath(api, fieldsOf(api, field.type), rest.join('.'))
    : field;
}

/** The projection, less what this edition lacks; nothing if it lacks the parameter. */
export function usableProjection(
  api: Interface,
  { parameters, response }: Operation,
  { parameter, always = [], gives }: Projection,
  onMissing: (path: string) => void,
): Projection | undefined {
  const kind = fieldAtPath(api, parameters, parameter)?.type.kind;
  if (kind !== 'set' && kind !== 'list') return void onMissing(parameter);
  const exists = (path: string): boolean => {
    const field = fieldAtPath(api, fieldsOf(api, response.type), path);
    if (!field) onMissing(path);
    return field !== undefined;
  };
  const given = Object.entries(gives).map(
    ([value, paths]) => [value, paths.filter(exists)] as const,
  );
  return { parameter, always: always.filter(exists), gives: Object.fromEntries(given) };
}
