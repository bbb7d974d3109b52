import type { Limits } from '../../../templates/runtime/definition/rules';
import type { Field, Primitive, TypeRef } from '../../model/model';
import { formOf, isPrimitive } from '../../model/type-ref';
import { type DocParts, paragraphsOf } from '../code/jsdoc';
import type { NameTable } from '../names/name-table';
import { type Form, type InterfacePlan, REPLY, REQUEST } from '../plan';
import { commonMarkText } from './markdown';

export type JsonSchema = Record<string, unknown>;

const PRIMITIVE_SCHEMAS: Readonly<Record<Primitive, JsonSchema>> = {
  string: { type: 'string' },
  bool: { type: 'boolean' },
  byte: { type: 'integer', minimum: -128, maximum: 127 },
  i32: { type: 'integer', format: 'int32' },
  i64: { type: 'integer', format: 'int64' },
  float: { type: 'number', format: 'float' },
  double: { type: 'number', format: 'double' },
  dateTime: { type: 'string', format: 'date-time' },
  anyType: {},
  void: { type: 'null' },
};

const NON_FINITE: JsonSchema = { type: 'string', enum: ['NaN', 'Infinity', '-Infinity'] };

export function annotationsOf(parts: DocParts): { description?: string; deprecated?: true } {
  const description = [...paragraphsOf(parts), ...(parts.deprecated ? [parts.deprecated] : [])]
    .map(commonMarkText)
    .join('\n\n');
  return { description: description || undefined, deprecated: parts.deprecated ? true : undefined };
}

function limitKeywords({
  minimum,
  maximum,
  maxLength,
  pattern,
  minItems,
  maxItems,
}: Limits = {}): JsonSchema {
  const keywords = { minimum, maximum, maxLength, pattern: pattern?.regex, minItems, maxItems };
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** The JSON Schemas of one interface, under component names that start with its own. */
export class SchemaWriter {
  constructor(
    private readonly plan: InterfacePlan,
    private readonly keys: NameTable,
  ) {}

  key(identifier: string): string {
    const name = `${this.plan.property}.${identifier}`;
    return this.keys.claim(name, name);
  }

  ref(identifier: string): JsonSchema {
    return { $ref: `#/components/schemas/${this.key(identifier)}` };
  }

  type(unresolved: TypeRef, form: Form): JsonSchema {
    const type = this.plan.index.resolve(unresolved);
    if (type.kind === 'primitive') return PRIMITIVE_SCHEMAS[type.name];
    if (type.kind === 'named') return this.ref(this.plan.identifierOf(type.name, form));
    const item = this.type(type.item, form);
    if (type.kind === 'nullable') return { anyOf: [item, { type: 'null' }] };
    if (type.kind !== 'map') return { type: 'array', items: item };
    const isEnumKey = this.plan.index.resolve(type.key).kind === 'named';
    return {
      type: 'object',
      propertyNames: isEnumKey ? this.type(type.key, form) : undefined,
      additionalProperties: item,
    };
  }

  object(parts: DocParts, fields: readonly Field[], form: Form): JsonSchema {
    const required = fields
      .filter((field) => formOf(field, form.direction).mandatory)
      .filter(({ mayBeAbsent }) => form.direction === 'request' || !mayBeAbsent)
      .map(({ name }) => name);
    return {
      type: 'object',
      ...annotationsOf(parts),
      required: required.length > 0 ? required : undefined,
      properties: Object.fromEntries(fields.map((field) => [field.name, this.#field(field, form)])),
      // The server ignores unknown keys, which is how a typo comes to cost money.
      additionalProperties: form.direction === 'request' ? false : undefined,
    };
  }

  components(): [string, JsonSchema][] {
    const { plan } = this;
    const { api, names } = plan;
    const enums = api.simpleTypes.flatMap((type) =>
      plan
        .enumVariantsOf(type)
        .map(({ identifier, values }): [string, JsonSchema] => [
          identifier,
          { type: 'string', ...annotationsOf(type), enum: values },
        ]),
    );
    const dataTypes = api.dataTypes.flatMap((type) =>
      plan
        .variantsOf(type.name)
        .map(({ identifier, form }): [string, JsonSchema] => [
          identifier,
          this.object(type, type.fields, form),
        ]),
    );
    const exceptions = api.exceptions.map((type): [string, JsonSchema] => [
      names.type(type.name),
      this.object(type, type.fields, REPLY),
    ]);
    const requests = plan.callable.map((operation): [string, JsonSchema] => [
      names.request(operation),
      this.object({}, operation.parameters, REQUEST),
    ]);
    return [...enums, ...dataTypes, ...exceptions, ...requests].map(([identifier, schema]) => [
      this.key(identifier),
      schema,
    ]);
  }

  #field(field: Field, form: Form): JsonSchema {
    const { type } = formOf(field, form.direction);
    const schema = this.type(type, form);
    if (form.direction === 'request') {
      return { ...schema, ...limitKeywords(field.limits), ...annotationsOf(field) };
    }
    const asText = (field.quoted && PRIMITIVE_SCHEMAS.string) ?? (field.nonFinite && NON_FINITE);
    const canBeText = asText && !isPrimitive(type, 'anyType');
    return { ...(canBeText ? { anyOf: [schema, asText] } : schema), ...annotationsOf(field) };
  }
}
