import type { JsonObject } from '../../../../templates/runtime/validation/primitives';
import { type Draft, type Entry, optionsOf } from './draft';

function variableFor(parameter: string): string {
  return `BETFAIR_${parameter.replace(/(?<=[a-z])(?=[A-Z])|\W/g, '_').toUpperCase()}`;
}

/** JSON in which each secret parameter is left to `spell`, given the variable that stands for it. */
function withoutSecrets(
  { operation }: Entry,
  params: JsonObject,
  write: (params: JsonObject) => string,
  spell: (variable: string) => string,
): string {
  const secrets = (operation.secrets ?? []).filter((name) => name in params);
  // Random, so that nothing the user typed can pass for one.
  const marks = new Map(secrets.map((name) => [name, crypto.randomUUID()]));
  const text = write({ ...params, ...Object.fromEntries(marks) });
  return [...marks].reduce(
    (result, [name, mark]) => result.replace(`"${mark}"`, () => spell(variableFor(name))),
    text,
  );
}

function objectLiteral(value: JsonObject): string {
  return JSON.stringify(value, null, 2).replace(
    /^( +)"(?!__proto__)([A-Za-z_$][\w$]*)":/gm,
    '$1$2:',
  );
}

export function asTypeScript(entry: Entry, draft: Draft, params: JsonObject): string {
  const options = optionsOf(entry.operation, draft);
  const given = [
    withoutSecrets(entry, params, objectLiteral, (variable) => `process.env.${variable} ?? ""`),
    ...(Object.keys(options).length > 0 ? [objectLiteral(options)] : []),
  ];
  return `const result = await client.${entry.operation.id}(${given.join(', ')});`;
}

function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export function asCurl(entry: Entry, params: JsonObject): string {
  const { api, operation } = entry;
  const write = (given: JsonObject): string =>
    shellQuoted(
      JSON.stringify({
        jsonrpc: '2.0',
        method: api.methodPrefix + operation.name,
        params: given,
        id: 1,
      }),
    );
  return [
    `curl ${shellQuoted(api.url)}`,
    ...(operation.appKey === 'unused' ? [] : ['-H "X-Application: $BETFAIR_APP_KEY"']),
    '-H "X-Authentication: $BETFAIR_SESSION_TOKEN"',
    "-H 'Content-Type: application/json'",
    "-H 'Accept: application/json'",
    `--data ${withoutSecrets(entry, params, write, (variable) => `"'"$${variable}"'"`)}`,
  ].join(' \\\n  ');
}
