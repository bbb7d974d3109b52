import type { Operation } from '../definition/service';
import type { ShapeTable } from '../definition/shapes';
import { isList, type JsonObject } from './primitives';
import { RequestEncoder } from './request-encoder';

export interface ParameterContext {
  region?: string;
  /** The caller has said that the call may act on everything. */
  allowsUnscoped?: boolean;
}

/** Encodes an operation's parameters, adding the rules that span several of them. */
export function encodeParameters(
  shapes: ShapeTable,
  { parameters, combinedLimit, doubts, scope }: Operation,
  given: unknown,
  context: ParameterContext = {},
): { value: JsonObject } & Pick<RequestEncoder, 'issues' | 'doubts'> {
  const encoder = new RequestEncoder(shapes, context.region);
  const value = encoder.encodeFields(given, parameters, doubts);
  const { issues } = encoder;
  if (combinedLimit) {
    const { of, maxItems } = combinedLimit;
    const names = of.filter((name) => isList(value[name]));
    const total = names.reduce((sum, name) => sum + (value[name] as unknown[]).length, 0);
    if (total > maxItems) {
      const message = `${of.join(' and ')} must hold at most ${maxItems} items together, got ${total}`;
      issues.push({ kind: 'limit', path: names.slice(0, 1), message });
    }
  }
  if (scope && !context.allowsUnscoped && !Object.hasOwn(value, scope.parameter)) {
    const message = `is missing, and without it the call ${scope.effect}; if you mean that, pass { ${scope.option}: true } as the call's options`;
    issues.push({ kind: 'missing', path: [scope.parameter], message });
  }
  return { value, issues, doubts: encoder.doubts };
}
