import { readFileSync } from 'node:fs';
import Ajv, { type ErrorObject, type ValidateFunction } from 'ajv';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { parseJson } from '../../templates/runtime/support/json';
import { didYouMean } from '../../templates/runtime/support/suggest';
import type { Diagnostics, Position } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';
import type { FileSource } from './file-source';
import { explainJsonSyntax } from './json-syntax';
import { readTextFile } from './text-file';

export type SchemaName = 'errata' | 'services' | 'config' | 'feature' | 'control' | 'result';
export type JsonPath = (string | number)[];

export interface JsonFile<Content> {
  content: Content;
  positionOf(path: JsonPath): Position;
}

/** The newest version of each of these formats. A file that states none is version 1. */
export const FORMAT_VERSION = 1;

function isRegex(source: string): boolean {
  try {
    return new RegExp(source).source !== '';
  } catch {
    return false;
  }
}

// The schemas are ours and tested, so start-up skips Ajv's own checks of them.
const ajv = new Ajv({
  allErrors: true,
  verbose: true,
  strict: false,
  meta: false,
  formats: { regex: isRegex },
  validateSchema: false,
  code: { optimize: false },
});
const validators = new Map<SchemaName, ValidateFunction>();

function validatorFor(name: SchemaName): ValidateFunction {
  const path = bundledPath('generator', 'schemas', `${name}.schema.json`);
  const validator =
    validators.get(name) ?? ajv.compile(JSON.parse(readFileSync(path, 'utf8')) as object);
  validators.set(name, validator);
  return validator;
}

function explain({ keyword, params, message, parentSchema, data }: ErrorObject): string {
  if (keyword === 'additionalProperties') {
    const key = String(params.additionalProperty);
    const known = Object.keys((parentSchema?.properties ?? {}) as object);
    return `has an unknown key "${key}"${didYouMean(key, known)}`;
  }
  if (keyword === 'enum') {
    const allowed = (params.allowedValues as unknown[]).map(String);
    return `must be one of ${allowed.join(', ')}${didYouMean(String(data), allowed)}`;
  }
  if (keyword === 'const') return `must be ${JSON.stringify(params.allowedValue)}`;
  if (keyword === 'pattern' && parentSchema?.title) return `must be ${String(parentSchema.title)}`;
  if (keyword === 'required') return `needs "${String(params.missingProperty)}"`;
  if (params.limit === 1 && /^min(Length|Items)$/.test(keyword)) return 'must not be empty';
  return message ?? 'is not valid';
}

function toPath(pointer: string): JsonPath {
  return pointer
    .split('/')
    .slice(1)
    .map((step) =>
      /^\d+$/.test(step) ? Number(step) : step.replace(/~1/g, '/').replace(/~0/g, '~'),
    );
}

/** What is wrong with a value that is not in a file, or whose file is too large to report by line. */
export function schemaProblems(schema: SchemaName, value: unknown): string[] {
  const validate = validatorFor(schema);
  if (validate(value)) return [];
  return (validate.errors ?? []).map(
    (error) => `${toPath(error.instancePath).join('.') || 'it'} ${explain(error)}`,
  );
}

/** Reads a JSON file and checks it against a bundled schema, reporting problems by line. */
export function readJsonFile<Content>(
  source: FileSource,
  path: string,
  schema: SchemaName,
  diagnostics: Diagnostics,
): JsonFile<Content> | undefined {
  const file = readTextFile(source, path, diagnostics);
  if (!file) return undefined;
  const content = parseJson(file.text);
  if (content === undefined) {
    const { offset, message } = explainJsonSyntax(file.text);
    diagnostics.error(file.positionAt(offset), message);
    return undefined;
  }

  const tree = parseTree(file.text);
  const positionOf = (at: JsonPath): Position =>
    file.positionAt((tree && findNodeAtLocation(tree, at))?.offset ?? 0);
  const { version } = Object(content) as Record<string, unknown>;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    diagnostics.error(positionOf(['version']), `format version ${version} needs a newer aping-gen`);
    return undefined;
  }
  const validate = validatorFor(schema);
  if (validate(content)) return { content: content as Content, positionOf };
  for (const error of validate.errors ?? []) {
    if (error.keyword === 'if') continue;
    const at = toPath(error.instancePath);
    const key: unknown = error.params.additionalProperty;
    const property =
      typeof key === 'string' && tree && findNodeAtLocation(tree, [...at, key])?.parent;
    diagnostics.error(
      property ? file.positionAt(property.offset) : positionOf(at),
      `${at.join('.') || 'the file'} ${explain(error)}`,
    );
  }
  return undefined;
}
