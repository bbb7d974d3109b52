import { isDeepStrictEqual } from 'node:util';
import type { Definition, Direction, Field, FieldForm, TypeRef } from '../model';
import { formatType, formOf } from '../type-ref';
import { knownType, type Site } from './additions';
import { type ErratumOf, Inapplicable } from './erratum';
import { fieldAt, fieldSite } from './targets';

function formsOf(field: Field): Record<Direction, FieldForm> {
  const { type, mandatory } = formOf(field, 'reply');
  return { request: { type: field.type, mandatory: field.mandatory }, reply: { type, mandatory } };
}

/** Changes a field in one direction or both, leaving the other exactly as it was. */
function correct(
  { api, target }: Site,
  direction: Direction | 'both',
  change: (form: FieldForm) => Partial<FieldForm>,
): Field {
  const site = fieldSite(api, target);
  const field = fieldAt(site);
  if (site.isParameter && direction === 'reply') {
    throw new Inapplicable(
      'a parameter is only sent, so the change needs "direction": "request"',
      true,
    );
  }
  const before = formsOf(field);
  const after = (side: Direction): FieldForm =>
    direction === 'both' || direction === side
      ? { ...before[side], ...change(before[side]) }
      : before[side];
  const [request, reply] = [after('request'), after('reply')];
  if (isDeepStrictEqual({ request, reply }, before)) throw Inapplicable.caughtUp();
  Object.assign(field, request);
  field.reply = site.isParameter || isDeepStrictEqual(request, reply) ? undefined : reply;
  return field;
}

export function makeOptional(site: Site, { direction }: ErratumOf<'optional'>): Definition {
  const { isParameter } = fieldSite(site.api, site.target);
  return correct(site, direction ?? (isParameter ? 'request' : 'reply'), () => ({
    mandatory: false,
  }));
}

function orNull(type: TypeRef): TypeRef {
  return type.kind === 'nullable' ? type : { kind: 'nullable', item: type };
}

function withNullableItems(type: TypeRef): TypeRef {
  if ('name' in type) throw new Inapplicable(`${type.name} is not a list, set or map`);
  return { ...type, item: (type.kind === 'nullable' ? withNullableItems : orNull)(type.item) };
}

export function makeNullable(site: Site, { items }: ErratumOf<'nullable'>): Definition {
  return correct(site, 'reply', ({ type }) => ({
    type: items ? withNullableItems(type) : orNull(type),
  }));
}

export function retype(site: Site, erratum: ErratumOf<'retype'>): Definition {
  const { from, direction = 'both' } = erratum;
  const current = formatType(fieldAt(fieldSite(site.api, site.target)).type);
  const type = knownType(site, erratum.type);
  if (from !== undefined && ![from.replace(/\s/g, ''), formatType(type)].includes(current)) {
    throw new Inapplicable(`the XML now says ${current}, not ${from}`);
  }
  return correct(site, direction, () => ({ type }));
}

export function rename({ api, target }: Site, { to }: ErratumOf<'rename'>): Definition {
  const site = fieldSite(api, target);
  if (site.fields.some(({ name }) => name === to)) throw Inapplicable.caughtUp();
  return Object.assign(fieldAt(site), { name: to });
}
