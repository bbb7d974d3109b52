import type { Operation, TypeRef } from '../../model/model';
import { fieldAtPath } from '../../model/projections';
import { jsdoc } from '../code/jsdoc';
import type { ModuleScope } from '../code/module-scope';
import { literal, typeKey } from '../code/syntax';
import { typeText } from '../code/type-text';
import { REPLY, REQUEST } from '../plan';

function unionOf(paths: readonly string[] = []): string {
  return paths.map(literal).join(' | ') || 'never';
}

function resultName({ plan: { names } }: ModuleScope, operation: Operation): string {
  return names.derived(names.request(operation).replace(/Request$/, ''), 'Projected');
}

/** The type of a result under `{ projected: true }`, for an operation that has projections. */
export function projectedResultView(scope: ModuleScope, operation: Operation): object | undefined {
  const { projection } = operation.settings;
  if (!projection) return undefined;
  return {
    doc: jsdoc({
      description: `The result of ${operation.name}, given a tuple of what ${projection.parameter} asked for.`,
    }),
    identifier: resultName(scope, operation),
    asked: scope.plan.names.internal('Asked'),
    base: scope.runtime('definition/projection', 'Projected', 'type'),
    result: typeText(scope, operation.response.type, REPLY),
    always: unionOf(projection.always),
    gives: Object.entries(projection.gives).map(([value, paths]) => ({
      key: typeKey(value),
      paths: unionOf(paths),
    })),
  };
}

/** The overload that infers what is asked for. */
export function projectedOverloadView(
  scope: ModuleScope,
  operation: Operation,
): object | undefined {
  const { api, names } = scope.plan;
  const { projection } = operation.settings;
  if (!projection) return undefined;
  const asked = names.internal('Asked');
  const list = fieldAtPath(api, operation.parameters, projection.parameter)?.type as TypeRef;
  const asking = (owner: string, [step = '', ...rest]: string[]): string => {
    const inner =
      rest.length > 0
        ? asking(`${names.global('NonNullable')}<${owner}[${literal(step)}]>`, rest)
        : asked;
    return `${scope.runtime('definition/projection', 'Asking', 'type')}<${owner}, ${literal(step)}, ${inner}>`;
  };
  return {
    doc: jsdoc({
      ...operation,
      notes: ['With `projected`, what the projections ask for is typed as present.'],
    }),
    asked,
    constraint: typeText(scope, list, REQUEST),
    params: asking(
      scope.sibling('requests', names.request(operation), 'type'),
      projection.parameter.split('.'),
    ),
    options: scope.runtime('config/options', 'ProjectedOptions', 'type'),
    result: scope.sibling('requests', resultName(scope, operation), 'type'),
  };
}
