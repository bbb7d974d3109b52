import { REGIONS } from '../../../templates/runtime/config/regions';
import type { Operation } from '../../model/model';
import { routesOf } from '../../model/services';
import { isPrimitive } from '../../model/type-ref';
import { GENERATED_NOTICE } from '../file';
import { NameTable } from '../names/name-table';
import { type InterfacePlan, REPLY } from '../plan';
import type { PackageIdentity } from '../views/package';
import { annotationsOf, type JsonSchema, SchemaWriter } from './openapi-schemas';

const NO_REST_NOTE =
  'Only the JSON-RPC form of this operation is documented; this path may not work.';

const SECURITY_SCHEMES = {
  appKey: { type: 'apiKey', in: 'header', name: 'X-Application' },
  session: { type: 'apiKey', in: 'header', name: 'X-Authentication' },
};

function asJson(schema: JsonSchema): object {
  return { 'application/json': { schema } };
}

function securityOf({ settings: { appKey, appKeyUnless, session } }: Operation): object[] {
  const all = { ...(appKey !== 'unused' && { appKey: [] }), session: [] };
  const least = {
    ...(appKey === 'required' && !appKeyUnless && { appKey: [] }),
    ...(session === 'required' && { session: [] }),
  };
  return Object.keys(least).length === Object.keys(all).length ? [all] : [all, least];
}

function faultSchema({ api, names }: InterfacePlan, writer: SchemaWriter): JsonSchema {
  const exceptions = api.exceptions.map(
    ({ name }) => [name, writer.ref(names.type(name))] as const,
  );
  return {
    type: 'object',
    required: ['faultcode', 'faultstring'],
    properties: {
      faultcode: { type: 'string', description: 'Client or Server.' },
      faultstring: { type: 'string', description: 'A prefix and a four-digit number.' },
      detail: {
        type: 'object',
        properties: { exceptionname: { type: 'string' }, ...Object.fromEntries(exceptions) },
      },
    },
  };
}

function pathItem(
  plan: InterfacePlan,
  operation: Operation,
  writer: SchemaWriter,
  operationId: string,
): object {
  const { api, names } = plan;
  const {
    response,
    settings: { scope },
  } = operation;
  const notes = [
    ...(scope ? [`Without ${scope.parameter}, the call ${scope.effect}.`] : []),
    ...(api.service.rest ? [] : [NO_REST_NOTE]),
  ];
  const content = isPrimitive(response.type, 'void')
    ? undefined
    : asJson(writer.type(response.type, REPLY));
  return {
    post: {
      operationId,
      tags: [api.name],
      summary: operation.name,
      ...annotationsOf({ ...operation, notes }),
      security: securityOf(operation),
      requestBody: { required: true, content: asJson(writer.ref(names.request(operation))) },
      responses: {
        200: { description: annotationsOf(response).description ?? 'The result.', content },
        default: {
          description: 'An exception or a fault.',
          content: asJson(writer.ref(names.internal('Fault'))),
        },
      },
    },
  };
}

/** The REST form of every interface as one OpenAPI 3.1 document. */
export function openApiDocument(
  plans: readonly InterfacePlan[],
  identity: PackageIdentity,
): object {
  const keys = new NameTable([], (name) => name.replace(/[^\w.-]/g, '_'));
  const operationIds = new NameTable([]);
  const paths: [string, object][] = [];
  const schemas: [string, JsonSchema][] = [];
  for (const plan of plans) {
    const writer = new SchemaWriter(plan, keys);
    schemas.push(...writer.components(), [
      writer.key(plan.names.internal('Fault')),
      faultSchema(plan, writer),
    ]);
    for (const operation of plan.callable) {
      const path = `${routesOf(plan.api).restPath}${encodeURIComponent(operation.name)}/`;
      paths.push([
        path,
        pathItem(plan, operation, writer, operationIds.claim(path, operation.name)),
      ]);
    }
  }
  return {
    openapi: '3.1.0',
    info: {
      title: identity.packageName,
      version: identity.packageVersion,
      description: `An unofficial description of the REST form of the API. ${GENERATED_NOTICE}`,
    },
    servers: [...new Set(Object.values(REGIONS).map(({ api }) => api))].map((url) => ({ url })),
    tags: plans.map(({ api }) => ({ name: api.name, description: annotationsOf(api).description })),
    paths: Object.fromEntries(paths),
    components: { securitySchemes: SECURITY_SCHEMES, schemas: Object.fromEntries(schemas) },
  };
}
