import type { Operation } from '../../model/model';
import { jsdoc } from '../code/jsdoc';
import type { ModuleScope } from '../code/module-scope';
import { literal, valueKey } from '../code/syntax';
import { propertyView, typeText } from '../code/type-text';
import { toPascalCase } from '../names/name-table';
import { REPLY, REQUEST } from '../plan';
import { projectedResultView } from './projections';

export function enumsView({ plan }: ModuleScope): object {
  const enums = plan.api.simpleTypes.flatMap((type) => {
    const { name, values } = type;
    if (!values) return [];
    const replyOnly = values.filter((value) => value.replyOnly).map((value) => literal(value.name));
    return {
      doc: jsdoc(type),
      identifier: plan.names.type(name),
      values: values.map((value) => ({
        doc: jsdoc({ ...value, notes: value.replyOnly ? ['Only replies hold this value.'] : [] }),
        key: valueKey(value.name),
        literal: literal(value.name),
      })),
      input: replyOnly.length > 0 && {
        identifier: plan.identifierOf(name, REQUEST),
        exclude: plan.names.global('Exclude'),
        replyOnly: replyOnly.join(' | '),
      },
    };
  });
  return { enums, isEmpty: enums.length === 0 };
}

export function typesView(scope: ModuleScope): object {
  const { plan } = scope;
  const { api, names } = plan;
  const aliases = api.simpleTypes
    .filter(({ values }) => !values)
    .map((alias) => ({
      doc: jsdoc(alias),
      identifier: names.type(alias.name),
      type: typeText(scope, alias.type, REPLY),
    }));
  const dataTypes = api.dataTypes.flatMap((type) =>
    plan.variantsOf(type.name).map(({ identifier, form }, index) => ({
      doc: jsdoc({
        ...type,
        notes: index === 0 ? [] : [`This is ${names.type(type.name)} as requests take it.`],
      }),
      identifier,
      properties: type.fields.map((field) => propertyView(scope, field, form)),
    })),
  );
  const events = api.events.map((event) => ({
    doc: jsdoc({ ...event, notes: ['An event, which this client cannot subscribe to.'] }),
    identifier: names.event(event.name),
    properties: event.fields.map((field) => propertyView(scope, field, REPLY)),
  }));
  const records = [...dataTypes, ...events];
  const union = api.service.messages && {
    identifier: names.derived(toPascalCase(api.service.name), 'Message'),
    members: Object.entries(api.service.messages).map(([op, name]) => ({
      op: literal(op),
      type: plan.identifierOf(name, REPLY),
    })),
  };
  return { aliases, records, union, isEmpty: aliases.length + records.length === 0 };
}

/** The name of an operation's own options type, which only a scoped operation has. */
export function optionsTypeOf(
  { plan: { names } }: ModuleScope,
  operation: Operation,
): string | undefined {
  return (
    operation.settings.scope &&
    names.derived(names.request(operation).replace(/Request$/, ''), 'Options')
  );
}

export function requestsView(scope: ModuleScope): object {
  const { api, names } = scope.plan;
  const requests = api.operations.map((operation) => {
    const { scope: widening } = operation.settings;
    return {
      doc: jsdoc({ description: `The parameters of ${operation.name}.` }),
      identifier: names.request(operation),
      properties: operation.parameters.map((field) => propertyView(scope, field, REQUEST)),
      projected: projectedResultView(scope, operation),
      options: widening && {
        identifier: optionsTypeOf(scope, operation),
        base: scope.runtime('config/options', 'CallOptions', 'type'),
        doc: jsdoc({
          description: `Allows leaving out ${widening.parameter}. The call then ${widening.effect}.`,
        }),
        key: widening.option,
      },
    };
  });
  return { requests, isEmpty: requests.length === 0 };
}
