import type { DataType, SimpleType } from '../../model/model';
import { formOf, isPrimitive } from '../../model/type-ref';
import { guardExpression, primitiveHelper } from '../code/guard-text';
import type { ModuleScope } from '../code/module-scope';
import { isInherited, literal, member } from '../code/syntax';
import { enumShapesOf, objectShapeOf } from '../shapes';

function enumGuards({ plan }: ModuleScope, type: SimpleType): object[] {
  return plan.enumVariantsOf(type).map(({ identifier, values }) => ({
    guard: plan.names.guard(identifier),
    literals: values.map(literal),
  }));
}

function objectGuard(scope: ModuleScope, { name, fields }: DataType): object {
  const { names, index } = scope.plan;
  const form = { direction: 'reply', isSent: index.travels(name, 'request') } as const;
  const checks = fields.map((field, position) => {
    const { type, mandatory } = formOf(field, 'reply');
    const isHoisted = isInherited(field.name);
    const subject = isHoisted ? `field${position}` : member('value', field.name);
    const test = (): string => guardExpression(scope, type, form, subject);
    const isFree = !mandatory && isPrimitive(index.resolve(type), 'anyType');
    return {
      hoist:
        isHoisted &&
        `${subject} = ${primitiveHelper(scope, 'fieldOf')}(value, ${literal(field.name)})`,
      condition: !isFree && (mandatory ? test() : `(${subject} === undefined || ${test()})`),
      count: !mandatory && `${primitiveHelper(scope, 'present')}(${subject})`,
    };
  });
  const counts = checks.flatMap(({ count }) => count || []);
  const mandatoryCount = fields.length - counts.length;
  return {
    guard: names.guard(names.type(name)),
    isObject: primitiveHelper(scope, 'isObject'),
    countKeys: primitiveHelper(scope, 'countKeys'),
    checks,
    expectedKeys: [
      ...(mandatoryCount > 0 || counts.length === 0 ? [mandatoryCount] : []),
      ...counts,
    ].join(' + '),
  };
}

export function guardsView(scope: ModuleScope): object {
  const { api, index } = scope.plan;
  const inReplies = ({ name }: { name: string }): boolean => index.travels(name, 'reply');
  const enums = api.simpleTypes.filter(inReplies).flatMap((type) => enumGuards(scope, type));
  const objects = api.dataTypes.filter(inReplies).map((type) => objectGuard(scope, type));
  return { enums, objects, isEmpty: enums.length + objects.length === 0 };
}

export function shapesView(scope: ModuleScope): object {
  const { api, index, names } = scope.plan;
  return {
    identifier: names.internal('shapes'),
    table: scope.runtime('definition/shapes', 'ShapeTable', 'value'),
    enums: enumShapesOf(index).map(literal),
    objects: api.dataTypes.map((type) => {
      const { name, sent = false, fields, doubts } = objectShapeOf(index, type);
      const guard =
        index.travels(name, 'reply') &&
        scope.sibling('guards', names.guard(names.type(name)), 'value');
      return {
        name: literal(name),
        sent,
        guard,
        doubts: doubts && literal(doubts),
        fields: fields.map(literal),
      };
    }),
  };
}

export function validatorsView(scope: ModuleScope): object {
  const { plan } = scope;
  const { api, names } = plan;
  const validator = (
    module: 'types' | 'requests',
    subject: string,
    factory: string,
    argument: string,
  ): object => {
    const isReply = factory === 'replySchema';
    return {
      identifier: names.derived(subject, 'Schema'),
      subject: scope.sibling(module, subject, 'type'),
      rules: isReply ? 'replies' : 'requests',
      type: scope.runtime('validation/schema', isReply ? 'Schema' : 'RequestSchema', 'type'),
      factory: scope.runtime('validation/schema', factory, 'value'),
      shapes: scope.sibling('shapes', names.internal('shapes'), 'value'),
      argument,
    };
  };
  const forTypes = api.dataTypes.flatMap(({ name }) =>
    plan.variantsOf(name).map(({ identifier, form }, _index, variants) => {
      const byRequestRules = variants.length === 1 ? form.isSent : form.direction === 'request';
      return validator(
        'types',
        identifier,
        byRequestRules ? 'requestSchema' : 'replySchema',
        literal(name),
      );
    }),
  );
  const forRequests = plan.sendable.map((operation) => {
    const operations = scope.sibling('operations', names.internal('operations'), 'value');
    return validator(
      'requests',
      names.request(operation),
      'parametersSchema',
      `${operations}.${names.method(operation)}`,
    );
  });
  const validators = [...forTypes, ...forRequests];
  return { validators, isEmpty: validators.length === 0 };
}
