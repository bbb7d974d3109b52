import { LIMITS } from '../read/limits';
import { type Direction, type Field, type FieldForm, PRIMITIVES, type TypeRef } from './model';

export const STRING: TypeRef = { kind: 'primitive', name: 'string' };
export const VOID: TypeRef = { kind: 'primitive', name: 'void' };

class TypeSyntaxError extends Error {}

function expect(tokens: string[], token: string): void {
  if (tokens.pop() !== token) throw new TypeSyntaxError(`expected "${token}"`);
}

/** `tokens` is reversed, so the next one is the last. */
function parseTokens(tokens: string[], depth: number): TypeRef {
  if (depth > LIMITS.typeDepth) {
    throw new TypeSyntaxError(`it is nested deeper than the limit of ${LIMITS.typeDepth}`);
  }
  const name = tokens.pop();
  if (name === undefined || /[(),]/.test(name)) throw new TypeSyntaxError('expected a type name');
  if (tokens.at(-1) !== '(') {
    const primitive = PRIMITIVES.find((candidate) => candidate === name);
    return primitive ? { kind: 'primitive', name: primitive } : { kind: 'named', name };
  }
  if (name !== 'list' && name !== 'set' && name !== 'map') {
    throw new TypeSyntaxError('only list, set and map take brackets');
  }
  expect(tokens, '(');
  const first = parseTokens(tokens, depth + 1);
  if (name === 'map') expect(tokens, ',');
  const type: TypeRef =
    name === 'map'
      ? { kind: name, key: first, item: parseTokens(tokens, depth + 1) }
      : { kind: name, item: first };
  expect(tokens, ')');
  return type;
}

/** Parses an expression such as `map(string, list(Match))`. A string says what is wrong. */
export function parseType(expression: string): TypeRef | string {
  const tokens = (expression.match(/[(),]|[^\s(),]+/g) ?? []).reverse();
  try {
    const type = parseTokens(tokens, 0);
    if (tokens.length > 0) throw new TypeSyntaxError(`unexpected "${tokens.pop()}"`);
    return type;
  } catch (error) {
    if (!(error instanceof TypeSyntaxError)) throw error;
    return `cannot read the type "${expression.slice(0, 80)}": ${error.message}`;
  }
}

export function formatType(type: TypeRef): string {
  if ('name' in type) return type.name;
  if (type.kind === 'nullable') return `${formatType(type.item)} or null`;
  if (type.kind === 'map') return `map(${formatType(type.key)},${formatType(type.item)})`;
  return `${type.kind}(${formatType(type.item)})`;
}

/** The type and every type inside it, without following names. */
export function partsOf(type: TypeRef): TypeRef[] {
  if ('name' in type) return [type];
  return [type, ...(type.kind === 'map' ? partsOf(type.key) : []), ...partsOf(type.item)];
}

export function namesIn(type: TypeRef): string[] {
  return partsOf(type).flatMap((part) => (part.kind === 'named' ? [part.name] : []));
}

export function isPrimitive(type: TypeRef, name: string): boolean {
  return type.kind === 'primitive' && type.name === name;
}

export function formOf(field: Field, direction: Direction): FieldForm {
  return direction === 'reply' && field.reply ? field.reply : field;
}
