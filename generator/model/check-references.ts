import { didYouMean } from '../../templates/runtime/support/suggest';
import { LIMITS } from '../read/limits';
import type { Diagnostics, Position } from '../support/diagnostics';
import { type Interface, PRIMITIVES, type SimpleType, type TypeRef } from './model';
import { formatType, isPrimitive, namesIn, partsOf } from './type-ref';

/** A suggestion compares against every type, so a flood of errors goes without. */
const MAX_SUGGESTIONS = 100;

class ReferenceChecker {
  readonly #simpleTypes: Map<string, SimpleType>;
  readonly #typeNames: Set<string>;
  readonly #exceptionNames: Set<string>;
  readonly #aliasDepths = new Map<string, number>();
  #suggestionsLeft = MAX_SUGGESTIONS;

  constructor(
    api: Interface,
    private readonly diagnostics: Diagnostics,
  ) {
    this.#simpleTypes = new Map(api.simpleTypes.map((type) => [type.name, type]));
    this.#typeNames = new Set([...api.simpleTypes, ...api.dataTypes].map(({ name }) => name));
    this.#exceptionNames = new Set(api.exceptions.map(({ name }) => name));
  }

  type({ type, position }: { type: TypeRef; position: Position }): void {
    for (const part of partsOf(type)) {
      const problem = this.#problemWith(part);
      if (problem) this.diagnostics.error(position, problem);
    }
  }

  exception(name: string, position: Position): void {
    if (this.#exceptionNames.has(name)) return;
    this.diagnostics.error(
      position,
      `undefined exception "${name}"${this.#hint(name, this.#exceptionNames)}`,
    );
  }

  /** How many simple types deep this one goes. Cycles and overlong chains are reported. */
  aliasDepth(alias: SimpleType, chain: readonly string[] = []): number {
    const known = this.#aliasDepths.get(alias.name);
    if (known !== undefined) return known;
    const tooDeep = `simple types are chained deeper than the limit of ${LIMITS.typeDepth}`;
    const route = [...chain, alias.name];
    if (chain.includes(alias.name) || chain.length > LIMITS.typeDepth) {
      const cycle = `a simple type cannot be defined by itself: ${route.join(' -> ')}`;
      this.diagnostics.error(alias.position, chain.includes(alias.name) ? cycle : tooDeep);
      return 0;
    }
    const inner = namesIn(alias.type).flatMap((name) => this.#simpleTypes.get(name) ?? []);
    const depth = 1 + Math.max(0, ...inner.map((type) => this.aliasDepth(type, route)));
    if (depth === LIMITS.typeDepth + 1) this.diagnostics.error(alias.position, tooDeep);
    this.#aliasDepths.set(alias.name, depth);
    return depth;
  }

  #problemWith(part: TypeRef): string | undefined {
    if (isPrimitive(part, 'void')) return 'void can only be the whole of a response';
    if (part.kind === 'map' && !this.#isKey(part.key, 0)) {
      return `a map's key must be a single value, not ${formatType(part.key)}`;
    }
    if (part.kind !== 'named' || this.#typeNames.has(part.name)) return undefined;
    return this.#exceptionNames.has(part.name)
      ? `"${part.name}" is an exception, and cannot be used as a type`
      : `undefined type "${part.name}"${this.#hint(part.name, [...this.#typeNames, ...PRIMITIVES])}`;
  }

  #isKey(type: TypeRef, depth: number): boolean {
    if (type.kind !== 'named') return type.kind === 'primitive' && type.name !== 'anyType';
    const simple = this.#simpleTypes.get(type.name);
    // Undefined types and cycles have errors of their own.
    if (!simple) return !this.#typeNames.has(type.name);
    return depth > LIMITS.typeDepth || this.#isKey(simple.type, depth + 1);
  }

  #hint(name: string, candidates: Iterable<string>): string {
    return this.#suggestionsLeft-- > 0 ? didYouMean(name, candidates) : '';
  }
}

/** Checks that every type and exception referred to exists and fits its place. */
export function checkReferences(api: Interface, diagnostics: Diagnostics): void {
  const checker = new ReferenceChecker(api, diagnostics);
  for (const simpleType of api.simpleTypes) {
    checker.type(simpleType);
    checker.aliasDepth(simpleType);
  }
  for (const { fields } of [...api.dataTypes, ...api.exceptions, ...api.events]) {
    for (const field of fields) {
      checker.type(field);
      if (field.reply) checker.type({ type: field.reply.type, position: field.position });
    }
  }
  for (const { parameters, response, exceptions } of api.operations) {
    for (const parameter of parameters) checker.type(parameter);
    if (!isPrimitive(response.type, 'void')) checker.type(response);
    for (const { name, position } of exceptions) checker.exception(name, position);
  }
}
