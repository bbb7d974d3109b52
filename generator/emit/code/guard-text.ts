import type { Primitive, TypeRef } from '../../model/model';
import { isPrimitive } from '../../model/type-ref';
import type { Form } from '../plan';
import type { ModuleScope } from './module-scope';

const TYPEOF: Partial<Record<Primitive, string>> = {
  string: 'string',
  bool: 'boolean',
  float: 'number',
  double: 'number',
};

const RUNTIME_GUARDS: Partial<Record<Primitive, string>> = {
  byte: 'isByte',
  i32: 'isI32',
  i64: 'isI64',
  dateTime: 'isDateTime',
};

export function primitiveHelper(scope: ModuleScope, name: string): string {
  return scope.runtime('validation/primitives', name, 'value');
}

/** The name of a function that checks this type, when there is one. */
function guardName(scope: ModuleScope, type: TypeRef, form: Form): string | undefined {
  const { plan } = scope;
  if (type.kind === 'named') {
    return scope.sibling('guards', plan.names.guard(plan.identifierOf(type.name, form)), 'value');
  }
  const helper = type.kind === 'primitive' ? RUNTIME_GUARDS[type.name] : undefined;
  return helper && primitiveHelper(scope, helper);
}

/** A function that accepts exactly the reply values of a type. */
export function guardFunction(
  scope: ModuleScope,
  type: TypeRef,
  form: Form,
  parameter: string,
): string {
  const name = guardName(scope, scope.plan.index.resolve(type), form);
  return name ?? `(${parameter}) => ${guardExpression(scope, type, form, parameter)}`;
}

/** Nothing for string keys, which need no check. */
function keyGuard(scope: ModuleScope, unresolved: TypeRef, form: Form): string[] {
  const type = scope.plan.index.resolve(unresolved);
  if (isPrimitive(type, 'string')) return [];
  if (type.kind === 'named' || isPrimitive(type, 'dateTime')) {
    return [guardFunction(scope, type, form, 'key')];
  }
  return [
    `(key) => ${guardExpression(scope, type, form, `${primitiveHelper(scope, 'fromKey')}(key)`)}`,
  ];
}

/** A condition that holds when `subject` is a reply value of a type. */
export function guardExpression(
  scope: ModuleScope,
  unresolved: TypeRef,
  form: Form,
  subject: string,
): string {
  const type = scope.plan.index.resolve(unresolved);
  if ('name' in type) {
    const name = guardName(scope, type, form);
    if (name) return `${name}(${subject})`;
    const primitive = TYPEOF[type.name as Primitive];
    if (primitive) return `typeof ${subject} === '${primitive}'`;
    return type.name === 'void' ? `${subject} === null` : `${subject} !== undefined`;
  }
  if (type.kind === 'nullable') {
    return `(${subject} === null || ${guardExpression(scope, type.item, form, subject)})`;
  }
  const item = guardFunction(scope, type.item, form, 'item');
  if (type.kind === 'map') {
    const guards = [item, ...keyGuard(scope, type.key, form)];
    return `${primitiveHelper(scope, 'isMapOf')}(${subject}, ${guards.join(', ')})`;
  }
  return `${primitiveHelper(scope, 'isList')}(${subject}) && ${subject}.every(${item})`;
}
