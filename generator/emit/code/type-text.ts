import type { Field, Primitive, TypeRef } from '../../model/model';
import { formOf } from '../../model/type-ref';
import type { Form } from '../plan';
import { jsdoc } from './jsdoc';
import type { ModuleScope } from './module-scope';
import { isInherited, member, typeKey } from './syntax';

const PRIMITIVE_TYPES: Readonly<Record<Primitive, string>> = {
  string: 'string',
  bool: 'boolean',
  byte: 'number',
  i32: 'number',
  i64: 'number',
  float: 'number',
  double: 'number',
  dateTime: 'string',
  anyType: 'unknown',
  void: 'void',
};

function namedText(scope: ModuleScope, name: string, form: Form): string {
  const { plan } = scope;
  const simple = plan.index.simpleType(name);
  if (simple && !simple.values && plan.differsFromReply(simple.type, form)) {
    return typeText(scope, simple.type, form);
  }
  return scope.sibling(simple?.values ? 'enums' : 'types', plan.identifierOf(name, form), 'type');
}

function mapText(scope: ModuleScope, key: TypeRef, item: string, form: Form): string {
  const { names, index } = scope.plan;
  const record = names.global('Record');
  return index.resolve(key).kind === 'named'
    ? `${names.global('Partial')}<${record}<${typeText(scope, key, form)}, ${item}>>`
    : `${record}<string, ${item}>`;
}

/** The TypeScript for a type. Spare brackets are left for prettier to remove. */
export function typeText(scope: ModuleScope, type: TypeRef, form: Form): string {
  const { names } = scope.plan;
  const isRequest = form.direction === 'request';
  if (type.kind === 'named') return namedText(scope, type.name, form);
  if (type.kind === 'primitive') {
    return isRequest && type.name === 'dateTime'
      ? `string | ${names.global('Date')}`
      : PRIMITIVE_TYPES[type.name];
  }
  const item = typeText(scope, type.item, form);
  if (type.kind === 'map') return mapText(scope, type.key, item, form);
  if (type.kind === 'nullable') return `${item} | null`;
  const array = /[ |]/.test(item) ? `(${item})[]` : `${item}[]`;
  if (!isRequest) return array;
  return type.kind === 'set'
    ? `readonly ${array} | ${names.global('ReadonlySet')}<${item}>`
    : `readonly ${array}`;
}

export interface PropertyView {
  doc: string;
  key: string;
  isOptional: boolean;
  type: string;
}

export function propertyView(scope: ModuleScope, field: Field, form: Form): PropertyView {
  const { type, mandatory } = formOf(field, form.direction);
  const choices = [typeText(scope, type, form)];
  if (!mandatory && form.isSent) {
    // TypeScript sees the inherited member in an object that leaves such a field out.
    const isMember = isInherited(field.name) && !field.name.startsWith('__');
    choices.push(
      ...(isMember ? [`typeof ${member('Object.prototype', field.name)}`] : []),
      'undefined',
    );
  }
  return {
    doc: jsdoc(field),
    key: typeKey(field.name),
    isOptional: !mandatory,
    type: choices.join(' | '),
  };
}
