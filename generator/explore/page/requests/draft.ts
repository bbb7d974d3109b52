import {
  type FieldShape,
  type Shape,
  ShapeTable,
} from '../../../../templates/runtime/definition/shapes';
import { formatPath } from '../../../../templates/runtime/validation/describe';
import { encodeParameters } from '../../../../templates/runtime/validation/parameters';
import type { JsonObject } from '../../../../templates/runtime/validation/primitives';
import type { InterfaceView, OperationView } from '../../protocol';

/** An operation, with what is needed to build and check its requests. */
export interface Entry {
  api: InterfaceView;
  operation: OperationView;
  shapes: ShapeTable;
}

export interface Draft {
  params: JsonObject;
  /** The user has agreed that the call may act on everything. */
  isUnscoped: boolean;
}

export interface Problem {
  path: string;
  message: string;
  /** A `blank` is only shown once the user has tried to send; a `doubt` does not stop the call. */
  level: 'error' | 'blank' | 'doubt';
}

/** A type that holds itself has no finite blank. */
const MAX_BLANK_DEPTH = 4;

export function entriesOf(interfaces: readonly InterfaceView[]): Entry[] {
  return interfaces.flatMap((api) => {
    const shapes = new ShapeTable(...api.types);
    return api.operations.map((operation) => ({ api, operation, shapes }));
  });
}

/** The outline of a value: its mandatory objects and lists, with nothing filled in. */
export function blankOf(shape: Shape, shapes: ShapeTable, depth: number = 0): unknown {
  if (typeof shape === 'string' || depth > MAX_BLANK_DEPTH) return undefined;
  if ('nullable' in shape) return blankOf(shape.nullable, shapes, depth);
  if ('map' in shape) return {};
  if (!('ref' in shape)) {
    const item = 'list' in shape ? shape.list : shape.set;
    return isEnum(item, shapes) ? [] : [blankOf(item, shapes, depth + 1) ?? null];
  }
  const named = shapes.get(shape.ref);
  return 'fields' in named ? blankFields(named.fields, shapes, depth + 1) : undefined;
}

export function blankFields(
  fields: readonly FieldShape[],
  shapes: ShapeTable,
  depth: number = 0,
): JsonObject {
  const entries = fields
    .filter(({ mandatory }) => mandatory)
    .map(({ name, shape }) => [name, blankOf(shape, shapes, depth)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function isEnum(shape: Shape, shapes: ShapeTable): shape is { ref: string } {
  return typeof shape !== 'string' && 'ref' in shape && 'values' in shapes.get(shape.ref);
}

export function optionsOf({ scope }: OperationView, { isUnscoped }: Draft): JsonObject {
  return scope && isUnscoped ? { [scope.option]: true } : {};
}

/** Checks a draft with the client's own rules, and gives it as it would be sent. */
export function checkDraft(
  { operation, shapes }: Entry,
  draft: Draft,
  region: string,
): { encoded: JsonObject; problems: Problem[] } {
  const { value, issues, doubts } = encodeParameters(
    shapes,
    { ...operation, guard: () => true },
    draft.params,
    {
      region,
      allowsUnscoped: draft.isUnscoped,
    },
  );
  const errors = issues.map(({ kind, path, message }): Problem => {
    const at = formatPath(path);
    const { scope } = operation;
    if (kind === 'missing' && at === scope?.parameter) {
      return {
        path: at,
        level: 'blank',
        message: `is missing, and without it the call ${scope.effect}; tick the box below if you mean that`,
      };
    }
    const isBlank = kind === 'missing' || /got null$|^null is not/.test(message);
    return isBlank
      ? { path: at, level: 'blank', message: 'needs a value' }
      : { path: at, level: 'error', message };
  });
  const warnings = doubts.map(({ path, message }): Problem => ({
    path: formatPath(path),
    level: 'doubt',
    message,
  }));
  return { encoded: value, problems: [...errors, ...warnings] };
}
