import type { Field, Interface, TypeRef } from 'betfair-aping-gen';

type Direction = 'request' | 'reply';

const PRIMITIVES = {
  string: ['string', "'text'"],
  bool: ['boolean', 'true'],
  i32: ['number', '1'],
  i64: ['number', '1'],
  double: ['number', '1.5'],
  dateTime: ['string', "'2030'"],
  anyType: ['unknown', '[1]'],
  void: ['void', 'undefined'],
};

/**
 * A program that uses all of one interface, written from its model alone: it builds the least and
 * the most of each request, reads every reply, and fakes each operation.
 */
export function consumerOf(api: Interface, exported: string[], fakesReplies: boolean) {
  const dataType = (name) => api.dataTypes.find((type) => type.name === name);
  const members = (fields: Field[], each) => `{ ${fields.map(each).join(', ')} }`;

  const literal = (fields: Field[], direction: Direction, isFull: boolean) =>
    members(
      fields.filter(({ mandatory }) => isFull || mandatory),
      ({ name, type }) => `${name}: ${value(type, direction, isFull)}`,
    );
  function value(type: TypeRef, direction: Direction, isFull: boolean): string {
    const isRequest = direction === 'request';
    if (type.kind === 'primitive')
      return isRequest && type.name === 'dateTime' ? 'new Date()' : PRIMITIVES[type.name][1];
    if (type.kind === 'named') {
      const fields = dataType(type.name)?.fields;
      return fields ? literal(fields, direction, isFull) : `api.${type.name}.A`;
    }
    const item = value(type.item, direction, isFull);
    if (type.kind === 'map') return `{ key: ${item} }`;
    if (!isRequest) return `[${item}]`;
    return type.kind === 'set' ? `new Set([${item}] as const)` : `[${item}] as const`;
  }

  const shapeOf = (fields: Field[], optional: string) =>
    members(fields, ({ name, type, mandatory }) =>
      mandatory
        ? `${name}: ${plain(type, optional)}`
        : `${name}?: ${plain(type, optional)}${optional}`,
    );
  function plain(type: TypeRef, optional: string): string {
    if (type.kind === 'primitive') return PRIMITIVES[type.name][0];
    if (type.kind === 'named') {
      const fields = dataType(type.name)?.fields;
      return fields ? shapeOf(fields, optional) : `api.${type.name}`;
    }
    const item = plain(type.item, optional);
    return type.kind === 'map' ? `Record<string, ${item}>` : `(${item})[]`;
  }

  const namesIn = (type: TypeRef): string[] => {
    if (type.kind !== 'named') return 'item' in type ? namesIn(type.item) : [];
    return [
      type.name,
      ...(dataType(type.name)?.fields.flatMap((field) => namesIn(field.type)) ?? []),
    ];
  };
  const sent = api.operations.flatMap(({ parameters }) =>
    parameters.flatMap(({ type }) => namesIn(type)),
  );
  const received = api.operations.flatMap(({ response }) => namesIn(response.type));

  const service = api.service.name;
  const ofTypes = api.dataTypes.flatMap(({ name, fields }) => {
    const input = exported.includes(`${name}Input`) ? `${name}Input` : name;
    const isBuilt = sent.includes(name) && (input !== name || !received.includes(name));
    return [
      isBuilt && `check<api.${input}>(${literal(fields, 'request', true)});`,
      (received.includes(name) || !sent.includes(name)) &&
        `(held: api.${name}) => check<${shapeOf(fields, ' | undefined')}>(held);`,
    ];
  });
  const ofOperations = api.operations.flatMap(({ name, parameters, response }) => [
    ...[true, false].map(
      (isFull) =>
        `check<api.${name[0]!.toUpperCase()}${name.slice(1)}Request>(${literal(parameters, 'request', isFull)});`,
    ),
    `client.${service}.${name}(${literal(parameters, 'request', true)}).then((reply) => check<${plain(response.type, ' | undefined')}>(reply));`,
    `exchange.handle('${service}', '${name}', (params) => {
      check<${shapeOf(parameters, ' | undefined')}>(params);
      ${fakesReplies ? `return ${value(response.type, 'reply', true)}` : 'throw 0'};
    });`,
  ]);
  return [
    `import * as api from './src/${service}';`,
    `export type { ${exported} } from './src/${service}';`,
    `declare const client: import('./src').BetfairClient;`,
    `declare const exchange: import('./src/testing').FakeExchange;`,
    'declare function check<Type>(value: Type): void;',
    ...[...ofTypes, ...ofOperations].filter(Boolean),
  ].join('\n');
}
