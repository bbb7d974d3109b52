import type { Doubt, Limits } from '../../templates/runtime/definition/rules';
import { didYouMean } from '../../templates/runtime/support/suggest';
import type { Field, Interface, Operation, OperationSettings, ServiceSettings } from './model';
import { usableProjection } from './projections';

type FieldLimits = Record<string, Limits>;

interface OperationEntry extends Partial<OperationSettings> {
  limits?: FieldLimits;
}

export interface ServiceEntry extends Partial<ServiceSettings> {
  operations?: Record<string, OperationEntry>;
  types?: Record<string, { limits?: FieldLimits; doubts?: Doubt[] }>;
}

type Warn = (path: string[], message: string) => void;

/** An operation that nobody has vouched for counts as one that writes. */
export const DEFAULT_OPERATION_SETTINGS: OperationSettings = {
  reads: false,
  appKey: 'optional',
  session: 'optional',
};

/** Follows Betfair's convention: `RaceCardAPING` is `raceCard`, at `/exchange/raceCard`. */
export function defaultServiceSettings(interfaceName: string): ServiceSettings {
  const stem = interfaceName.replace(/(?<=.)APING$/, '');
  const name = stem.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (head) => head.toLowerCase());
  return { name, path: `/exchange/${encodeURIComponent(name)}`, host: 'api', rest: true };
}

function find<Item extends { name: string }>(
  items: readonly Item[],
  path: string[],
  warn: Warn,
  name: string = path.at(-1) ?? '',
): Item | undefined {
  const item = items.find((candidate) => candidate.name === name);
  const names = items.map((candidate) => candidate.name);
  if (!item) {
    warn(path, `"${name}" is not in the XML, so its settings are unused${didYouMean(name, names)}`);
  }
  return item;
}

function applyLimits(fields: Field[], limits: FieldLimits, path: string[], warn: Warn): void {
  for (const [name, limit] of Object.entries(limits)) {
    const field = find(fields, [...path, 'limits', name], warn);
    if (field) field.limits = limit;
  }
}

/** The rules, less whatever names a field that this edition lacks. */
function usableDoubts(fields: Field[], doubts: Doubt[], path: string[], warn: Warn): Doubt[] {
  const names = fields.map(({ name }) => name);
  const exists = (name: string): boolean => {
    // Editions differ in their fields, so only what looks like a slip is worth a warning.
    const hint = names.includes(name) ? '' : didYouMean(name, names);
    if (hint) {
      warn([...path, 'doubts'], `"${name}" is not in the XML, so it is never doubted${hint}`);
    }
    return names.includes(name);
  };
  return doubts
    .filter(({ when = {} }) => Object.keys(when).every(exists))
    .map((doubt) => ({ ...doubt, fields: doubt.fields.filter(exists) }))
    .filter((doubt) => doubt.fields.length > 0);
}

/** The parameters that each setting depends on. */
function parametersNamedBy(settings: OperationSettings): [keyof OperationSettings, string[]][] {
  const { appKeyUnless, combinedLimit, scope, paging } = settings;
  return [
    ['appKeyUnless', appKeyUnless ? [appKeyUnless] : []],
    ['combinedLimit', combinedLimit?.of ?? []],
    ['scope', scope ? [scope.parameter] : []],
    ['paging', paging ? [paging.offset, paging.size ?? paging.offset] : []],
  ];
}

/** The list that a paged operation returns, when its reply has the fields that paging names. */
export function pagedField(api: Interface, { response, settings }: Operation): Field | undefined {
  const { type } = response;
  const page = api.dataTypes.find(({ name }) => type.kind === 'named' && name === type.name);
  const items = page?.fields.find(({ name }) => name === settings.paging?.items);
  const more = page?.fields.find(({ name }) => name === settings.paging?.more);
  return more && items?.type.kind === 'list' ? items : undefined;
}

function applyToOperation(
  api: Interface,
  operation: Operation,
  entry: OperationEntry,
  warn: Warn,
): void {
  const path = ['operations', operation.name];
  const { limits = {}, ...settings } = entry;
  applyLimits(operation.parameters, limits, path, warn);
  settings.doubts &&= usableDoubts(operation.parameters, settings.doubts, path, warn);
  settings.projection &&= usableProjection(api, operation, settings.projection, (missing) =>
    warn([...path, 'projection'], `"${missing}" is not in the XML, so its projection is unused`),
  );
  operation.settings = { reads: false, appKey: 'required', session: 'required', ...settings };

  const drop = (key: keyof OperationSettings, cause: string): void => {
    warn([...path, key], `"${key}" of ${operation.name} is unused: ${cause}`);
    operation.settings = { ...operation.settings, [key]: undefined };
  };
  for (const [key, names] of parametersNamedBy(operation.settings)) {
    const missing = names.find(
      (name) => !operation.parameters.some((known) => known.name === name),
    );
    if (missing) drop(key, `there is no parameter "${missing}"`);
  }
  if (operation.settings.paging && !pagedField(api, operation)) {
    drop('paging', 'the reply lacks the fields it names');
  }
}

/** Applies one interface's entry of `services.json`. */
export function applyService(api: Interface, entry: ServiceEntry, warn: Warn): void {
  const { operations = {}, types = {}, messages, ...service } = entry;
  api.service = { ...api.service, ...service };
  const isDeclared = ([op, name]: [string, string]): boolean =>
    find(api.dataTypes, ['messages', op], warn, name) !== undefined;
  if (messages && Object.entries(messages).every(isDeclared)) api.service.messages = messages;
  for (const [name, operationEntry] of Object.entries(operations)) {
    const operation = find(api.operations, ['operations', name], warn);
    if (operation) applyToOperation(api, operation, operationEntry, warn);
  }
  for (const [name, { limits = {}, doubts }] of Object.entries(types)) {
    const type = find(api.dataTypes, ['types', name], warn);
    if (!type) continue;
    applyLimits(type.fields, limits, ['types', name], warn);
    if (doubts) type.doubts = usableDoubts(type.fields, doubts, ['types', name], warn);
  }
}

/** The JSON-RPC method prefix and URL paths of an interface. */
export function routesOf({ name, version, service }: Interface): {
  methodPrefix: string;
  jsonRpcPath: string;
  restPath: string;
} {
  const [major, minor = '0'] = version.split(/\D/);
  return {
    methodPrefix: `${name}/v${major}.${minor}/`,
    jsonRpcPath: `${service.path}/json-rpc/v${major}`,
    restPath: `${service.path}/rest/v${major}.${minor}/`,
  };
}
