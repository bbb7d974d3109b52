import { didYouMean } from '../../templates/runtime/support/suggest';
import { paragraphsOf } from '../emit/code/jsdoc';
import { type InterfacePlan, planInterfaces } from '../emit/plan';
import { enumShapesOf, fieldShapeOf, objectShapeOf, shapeOf } from '../emit/shapes';
import type { Definition, Field, Model, ServiceSettings } from '../model/model';
import { routesOf } from '../model/services';
import { InputError } from '../support/diagnostics';
import type { Described, FieldView, InterfaceView, OperationView } from './protocol';

export type Origins = Record<ServiceSettings['host'], string>;

function described({ description, deprecated }: Definition): Described {
  return { description: paragraphsOf({ description }).join('\n'), deprecated };
}

function interfaceView(
  { api, index, names, property, callable }: InterfacePlan,
  origins: Origins,
): InterfaceView {
  const { methodPrefix, jsonRpcPath } = routesOf(api);
  const fieldView = (field: Field): FieldView => ({
    ...fieldShapeOf(index, field),
    ...described(field),
  });
  const enums = enumShapesOf(index).map((shape) => ({
    ...shape,
    descriptions: Object.fromEntries(
      index.simpleType(shape.name)?.values?.map(({ name, description }) => [name, description]) ??
        [],
    ),
  }));
  return {
    name: api.name,
    methodPrefix,
    url: origins[api.service.host] + jsonRpcPath,
    operations: callable.map((operation) => ({
      ...operation.settings,
      ...described(operation),
      id: `${property}.${names.method(operation)}`,
      name: operation.name,
      parameters: operation.parameters.map(fieldView),
      result: shapeOf(index, operation.response.type),
    })),
    types: [
      ...enums,
      ...api.dataTypes.map((type) => ({
        ...objectShapeOf(index, type),
        fields: type.fields.map(fieldView),
      })),
    ],
  };
}

/** The model as the page needs it, the largest interface first. */
export function catalogueOf(model: Model, origins: Origins): InterfaceView[] {
  return planInterfaces(model)
    .filter(({ isStream }) => !isStream)
    .map((plan) => interfaceView(plan, origins))
    .sort((left, right) => right.operations.length - left.operations.length);
}

export interface FoundOperation {
  operation: OperationView;
  /** The shortest name that means only this operation, as `audit` reads it. */
  uniqueName: string;
}

/** Finds `listEvents`, `sports.listEvents` or `SportsAPING.listEvents`. */
export function findOperation(
  interfaces: readonly InterfaceView[],
  wanted: string,
): FoundOperation {
  const all = interfaces.flatMap((api) =>
    api.operations.map((operation) => ({ operation, fullName: `${api.name}.${operation.name}` })),
  );
  const [found, other] = all.filter(({ operation, fullName }) =>
    [operation.name, operation.id, fullName].includes(wanted),
  );
  if (!found) {
    const names = all.map(({ operation }) =>
      wanted.includes('.') ? operation.id : operation.name,
    );
    throw InputError.of(`there is no operation "${wanted}"${didYouMean(wanted, names)}`);
  }
  const { operation, fullName } = found;
  if (other) {
    throw InputError.of(`"${wanted}" is in several interfaces; name one, as in ${operation.id}`);
  }
  const isShared = all.filter((entry) => entry.operation.name === operation.name).length > 1;
  return { operation, uniqueName: isShared ? fullName : operation.name };
}
