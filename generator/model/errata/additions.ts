import type { Position } from '../../support/diagnostics';
import { toParagraphs } from '../build';
import type { Definition, EnumValue, Field, Interface, TypeRef } from '../model';
import { namesIn, parseType, STRING } from '../type-ref';
import { type ErratumOf, Inapplicable, type NewField, type NewValue } from './erratum';
import { fieldSite, valueSite } from './targets';

export interface Site {
  api: Interface;
  target: string;
  /** Of the erratum, which becomes the position of whatever it adds. */
  position: Position;
}

function hasType({ dataTypes, simpleTypes }: Interface, name: string): boolean {
  return [...dataTypes, ...simpleTypes].some((type) => type.name === name);
}

/** Parses a type that an erratum gives. An older edition may lack what it names. */
export function knownType({ api, target }: Site, expression: string): TypeRef {
  const type = parseType(expression);
  if (typeof type === 'string') throw new Inapplicable(type, true);
  const missing = namesIn(type).find((name) => name !== target && !hasType(api, name));
  if (missing) throw new Inapplicable(`the XML has no type "${missing}"`);
  return type;
}

function define(site: Site, name: string, description: string = ''): Definition {
  return { name, description: toParagraphs(description), position: site.position };
}

function toField(site: Site, { name, type, mandatory = false, description }: NewField): Field {
  return { ...define(site, name, description), type: knownType(site, type), mandatory };
}

function toValue(site: Site, { name, id, description }: NewValue): EnumValue {
  return { ...define(site, name, description), id };
}

function append<Item extends Definition>(items: Item[], item: Item): Item {
  if (items.some(({ name }) => name === item.name)) throw Inapplicable.caughtUp();
  items.push(item);
  return item;
}

export function addField(site: Site, erratum: ErratumOf<'addField' | 'addParameter'>): Definition {
  const { fields, name } = fieldSite(site.api, site.target, erratum.action === 'addParameter');
  return append(fields, toField(site, { ...erratum, name }));
}

export function addValue(site: Site, erratum: ErratumOf<'addValue'>): Definition {
  const owner = valueSite(site.api, site.target);
  if (!owner) throw new Inapplicable('the XML has no such enum');
  const value = toValue(site, { ...erratum, name: owner.name });
  return append(
    owner.values,
    erratum.direction === 'reply' ? { ...value, replyOnly: true } : value,
  );
}

export function addType(site: Site, erratum: ErratumOf<'addType'>): Definition {
  const { api, target } = site;
  const { fields, values, type, description } = erratum;
  if ([fields, values, type].filter(Boolean).length !== 1) {
    throw new Inapplicable('give exactly one of "fields", "values" and "type"', true);
  }
  if (hasType(api, target)) throw Inapplicable.caughtUp();
  const definition = define(site, target, description);
  if (fields) {
    return append(api.dataTypes, {
      ...definition,
      fields: fields.map((field) => toField(site, field)),
    });
  }
  return append(api.simpleTypes, {
    ...definition,
    type: type === undefined ? STRING : knownType(site, type),
    values: values?.map((value) => toValue(site, value)),
  });
}
