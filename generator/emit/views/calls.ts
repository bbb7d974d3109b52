import type { Operation } from '../../model/model';
import { pagedField, routesOf } from '../../model/services';
import { guardFunction } from '../code/guard-text';
import { jsdoc } from '../code/jsdoc';
import type { ModuleScope } from '../code/module-scope';
import { literal } from '../code/syntax';
import { typeText } from '../code/type-text';
import { REPLY } from '../plan';
import { fieldShapeOf, shapeOf } from '../shapes';
import { optionsTypeOf } from './declarations';
import { projectedOverloadView } from './projections';

export const WRITE_NOTE = 'This call writes, so it is never repeated once it may have been sent.';

function entriesOf(values: object): { key: string; literal: string }[] {
  return Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : { key, literal: literal(value) },
  );
}

function signatureOf(
  scope: ModuleScope,
  operation: Operation,
): { method: string; request: string; result: string } {
  const { names } = scope.plan;
  return {
    method: names.method(operation),
    request: scope.sibling('requests', names.request(operation), 'type'),
    result: typeText(scope, operation.response.type, REPLY),
  };
}

function operationView(scope: ModuleScope, operation: Operation): object {
  const { index } = scope.plan;
  const { name, parameters, response, settings } = operation;
  const { guide: _guide, helper: _helper, paging, ...forRuntime } = settings;
  return {
    ...signatureOf(scope, operation),
    type: scope.runtime('definition/service', 'Operation', 'type'),
    guard: guardFunction(scope, response.type, REPLY, 'value'),
    entries: entriesOf({
      name,
      ...forRuntime,
      paging: paging && { ...paging, method: undefined },
      parameters: parameters.map((field) => fieldShapeOf(index, field)),
      result: shapeOf(index, response.type),
    }),
  };
}

function messagesView(scope: ModuleScope, messages: Record<string, string>): object {
  const { names } = scope.plan;
  return {
    identifier: names.internal('messages'),
    type: `${names.global('Map')}<unknown, ${scope.runtime('definition/service', 'Reply', 'type')}>`,
    map: names.global('Map'),
    kinds: Object.entries(messages).map(([op, name]) => ({
      op: literal(op),
      result: literal({ ref: name }),
      guard: guardFunction(scope, { kind: 'named', name }, REPLY, 'value'),
    })),
  };
}

export function operationsView(scope: ModuleScope): object {
  const { api, names, sendable } = scope.plan;
  const { messages } = api.service;
  const { restPath, ...routes } = routesOf(api);
  return {
    tableType: names.internal('Operations'),
    table: names.internal('operations'),
    operations: sendable.map((operation) => operationView(scope, operation)),
    messages: messages && messagesView(scope, messages),
    service: !messages && {
      identifier: names.internal('service'),
      type: scope.runtime('definition/service', 'Service', 'type'),
      entries: entriesOf({
        name: api.name,
        host: api.service.host,
        ...routes,
        restPath: api.service.rest ? restPath : undefined,
      }),
      shapes: scope.sibling('shapes', names.internal('shapes'), 'value'),
      exceptions: api.exceptions.map(({ name }) =>
        scope.sibling('exceptions', names.type(name), 'value'),
      ),
    },
  };
}

function iteratorView(scope: ModuleScope, operation: Operation): object | undefined {
  const { api, names } = scope.plan;
  const { paging } = operation.settings;
  const items = pagedField(api, operation)?.type;
  if (!paging || items?.kind !== 'list') return undefined;
  return {
    doc: jsdoc({
      description: `Yields every item of ${operation.name}, ${paging.readAhead ? 'reading all its pages first, so that the loop may change the list' : 'fetching pages as they are needed'}. A timeout applies to each page.`,
    }),
    method: names.iterator(operation, paging.method),
    generator: names.global('AsyncGenerator'),
    item: typeText(scope, items.item, REPLY),
  };
}

function methodView(scope: ModuleScope, operation: Operation): object {
  const { names } = scope.plan;
  const { response, exceptions, settings, parameters } = operation;
  const ownOptions = optionsTypeOf(scope, operation);
  const throws = exceptions.map(
    ({ name, description }) => ['throws', `{${names.type(name)}} ${description}`.trim()] as const,
  );
  return {
    ...signatureOf(scope, operation),
    doc: jsdoc({
      ...operation,
      notes: settings.reads ? [] : [WRITE_NOTE],
      tags: [['returns', response.description], ...throws],
    }),
    // A scoped call must spell out its parameters, so that forgetting them cannot compile.
    hasDefault: !settings.scope && parameters.every(({ mandatory }) => !mandatory),
    options: ownOptions
      ? scope.sibling('requests', ownOptions, 'type')
      : scope.runtime('config/options', 'CallOptions', 'type'),
    promise: names.global('Promise'),
    table: scope.sibling('operations', names.internal('operations'), 'value'),
    projected: projectedOverloadView(scope, operation),
    iterator: iteratorView(scope, operation),
  };
}

export function clientView(scope: ModuleScope): object {
  const { api, names, callable } = scope.plan;
  const methods = callable.map((operation) => methodView(scope, operation));
  return {
    doc: jsdoc(api),
    identifier: names.client,
    caller: scope.runtime('call/caller', 'Caller', 'type'),
    methods,
  };
}
