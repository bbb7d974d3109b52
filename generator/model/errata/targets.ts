import { didYouMean } from '../../../templates/runtime/support/suggest';
import type { Definition, EnumValue, Field, Interface } from '../model';
import { Inapplicable } from './erratum';

function named<Item extends Definition>(items: readonly Item[], name: string, what: string): Item {
  const item = items.find((candidate) => candidate.name === name);
  if (item) return item;
  const hint = didYouMean(
    name,
    items.map((candidate) => candidate.name),
  );
  throw new Inapplicable(`the XML has no ${what} "${name}"${hint}`);
}

function split(target: string): [owner: string, member: string] {
  const dot = target.indexOf('.');
  if (dot === -1) throw new Inapplicable('the target should read Owner.member', true);
  return [target.slice(0, dot), target.slice(dot + 1)];
}

export interface FieldSite {
  fields: Field[];
  name: string;
  /** Parameters only ever travel in requests. */
  isParameter: boolean;
}

/** Where `Type.field` or `operation.parameter` is, or would be. */
export function fieldSite(
  api: Interface,
  target: string,
  onlyOperations: boolean = false,
): FieldSite {
  const [ownerName, name] = split(target);
  const types = onlyOperations ? [] : [...api.dataTypes, ...api.exceptions, ...api.events];
  const owner = named([...types, ...api.operations], ownerName, 'type or operation');
  return 'fields' in owner
    ? { fields: owner.fields, name, isParameter: false }
    : { fields: owner.parameters, name, isParameter: true };
}

export function fieldAt({ fields, name }: FieldSite): Field {
  return named(fields, name, 'field');
}

/** Where `Enum.VALUE` is, or would be. An inline enum's own name has a dot, and values may. */
export function valueSite(
  api: Interface,
  target: string,
): { values: EnumValue[]; name: string } | undefined {
  const owner = api.simpleTypes.find(({ name, values }) => values && target.startsWith(`${name}.`));
  return owner?.values && { values: owner.values, name: target.slice(owner.name.length + 1) };
}

/** Whatever the target names: a type, an operation, a field or an enum value. */
export function definitionAt(api: Interface, target: string): Definition {
  if (!target.includes('.')) {
    const { simpleTypes, dataTypes, exceptions, events, operations } = api;
    const all = [...simpleTypes, ...dataTypes, ...exceptions, ...events, ...operations];
    return named<Definition>(all, target, 'type or operation');
  }
  const site = valueSite(api, target);
  return site ? named(site.values, site.name, 'value') : fieldAt(fieldSite(api, target));
}
