import type { ExceptionDefinition } from '../../../templates/runtime/errors/service-exception';
import type { ExceptionType, Field, SimpleType } from '../../model/model';
import type { TypeIndex } from '../../model/type-index';
import { jsdoc } from '../code/jsdoc';
import type { ModuleScope } from '../code/module-scope';
import { isInherited, literal, member } from '../code/syntax';
import { propertyView } from '../code/type-text';
import { REPLY } from '../plan';

/** What `ServiceException` already has; such a parameter is reached through `parameters`. */
const TAKEN_PROPERTIES = [
  ...['name', 'message', 'stack', 'cause', 'then', 'toJSON', 'errorCode', 'errorDetails'],
  ...['requestUUID', 'parameters', 'operation', 'faultCode', 'status'],
];

/** The parameter that says what went wrong: `errorCode`, or else the first enum. */
export function errorCodeOf(
  index: TypeIndex,
  { fields }: ExceptionType,
): { field: string; codes?: SimpleType } {
  const enumOf = (field: Field): SimpleType | undefined => {
    const type = index.resolve(field.type);
    return type.kind === 'named' ? index.simpleType(type.name) : undefined;
  };
  const field = fields.find(({ name }) => name === 'errorCode') ?? fields.find(enumOf);
  return { field: field?.name ?? 'errorCode', codes: field && enumOf(field) };
}

export function exceptionsView(scope: ModuleScope): object {
  const { api, names, index } = scope.plan;
  const exceptions = api.exceptions.map((exception) => {
    const identifier = names.type(exception.name);
    const { field: codeField, codes } = errorCodeOf(index, exception);
    const definition: ExceptionDefinition = {
      name: exception.name,
      prefix: exception.prefix,
      codeField,
      codes: codes?.values?.map(({ name, id, description }) => ({ name, id, description })) ?? [],
    };
    return {
      doc: jsdoc(exception),
      identifier,
      base: scope.runtime('errors/service-exception', 'ServiceException', 'value'),
      definitionType: scope.runtime('errors/service-exception', 'ExceptionDefinition', 'type'),
      definition: literal(definition),
      codeType: codes ? scope.sibling('enums', names.type(codes.name), 'type') : 'string',
      parameters: {
        doc: `/** What the server sends with {@link ${identifier}}. */\n`,
        identifier: names.derived(identifier, 'Parameters'),
        properties: exception.fields.map((field) => propertyView(scope, field, REPLY)),
      },
      getters: exception.fields
        .filter(({ name }) => !TAKEN_PROPERTIES.includes(name) && !isInherited(name))
        .map((field) => ({
          ...propertyView(scope, field, REPLY),
          access: member('this.parameters', field.name),
        })),
    };
  });
  return { exceptions, isEmpty: exceptions.length === 0 };
}
