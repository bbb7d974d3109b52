import type { Doubt } from '../definition/rules';
import type { EnumShape, FieldShape, Shape, ShapeTable } from '../definition/shapes';
import { didYouMean } from '../support/suggest';
import { coerce, explainRefusal } from './coerce';
import { describeValue, type Path, quote, tagOf } from './describe';
import { findDoubts } from './doubts';
import { breachesOf } from './limits';
import { fieldOf, isList, isObject, type JsonObject, setField } from './primitives';

export interface RequestIssue {
  kind: 'missing' | 'unknown-field' | 'invalid' | 'limit';
  path: Path;
  message: string;
}

/** Only a value that contains itself goes this deep. */
const MAX_PATH_DEPTH = 200;

/** Checks a request strictly, and builds the copy that goes on the wire. */
export class RequestEncoder {
  readonly issues: RequestIssue[] = [];
  /** What is valid, but probably not meant. */
  readonly doubts: Omit<RequestIssue, 'kind'>[] = [];
  readonly #path: Path = [];
  #isCircular = false;

  constructor(
    private readonly shapes: ShapeTable,
    private readonly region?: string,
  ) {}

  encode(value: unknown, shape: Shape): unknown {
    if (typeof shape === 'string') {
      const coerced = coerce(value, shape);
      if (coerced === undefined) this.#report('invalid', explainRefusal(value, shape));
      return coerced;
    }
    if ('ref' in shape) {
      const named = this.shapes.get(shape.ref);
      return 'fields' in named
        ? this.encodeFields(value, named.fields, named.doubts)
        : this.#enum(value, named);
    }
    if ('list' in shape) return this.#items(value, shape.list);
    if ('set' in shape) return this.#items(value, shape.set);
    if ('map' in shape) return this.#map(value, shape.key, shape.map);
    return this.encode(value, shape.nullable);
  }

  encodeFields(
    value: unknown,
    fields: readonly FieldShape[],
    doubts?: readonly Doubt[],
  ): JsonObject {
    const encoded: JsonObject = {};
    // A Map, Date or Promise would pass for an empty object, and an empty request matches all.
    if (!isObject(value) || tagOf(value) !== 'Object') {
      this.#expected('an object', value);
      return encoded;
    }
    for (const key in value) {
      if (fields.some(({ name }) => name === key)) continue;
      const hint = didYouMean(
        key,
        fields.map(({ name }) => name),
      );
      this.#report('unknown-field', `unknown field${hint}`, key);
    }
    for (const { name, shape, mandatory, limits } of fields) {
      const given = fieldOf(value, name);
      if (given === undefined || given === null) {
        if (mandatory) this.#report('missing', 'is mandatory, and missing', name);
        continue;
      }
      const field = this.#at(name, given, shape);
      setField(encoded, name, field);
      if (!limits) continue;
      for (const breach of breachesOf(field, limits, this.region)) {
        this.#report('limit', breach, name);
      }
      if (limits.requires && (fieldOf(value, limits.requires) ?? undefined) === undefined) {
        this.#report('limit', `is needed when ${name} is given`, limits.requires);
      }
    }
    if (doubts && this.issues.length === 0) {
      findDoubts(doubts, value, encoded, this.region, this.#doubt);
    }
    return encoded;
  }

  readonly #doubt = (field: string, message: string): void => {
    this.doubts.push({ path: [...this.#path, field], message });
  };

  #enum(value: unknown, { name, values }: EnumShape): unknown {
    if (typeof value === 'string' && values.includes(value)) return value;
    const isText = typeof value === 'string';
    const hint = (isText && didYouMean(value, values)) || `; expected one of ${values.join(', ')}`;
    this.#report(
      'invalid',
      `${isText ? quote(value) : describeValue(value)} is not a valid ${name}${hint}`,
    );
    return undefined;
  }

  #items(value: unknown, shape: Shape): unknown {
    if (!isList(value) && tagOf(value) !== 'Set') return this.#expected('an array', value);
    const items: unknown[] = [];
    for (const item of value as Iterable<unknown>) items.push(this.#at(items.length, item, shape));
    return items;
  }

  #map(value: unknown, keyShape: Shape, itemShape: Shape): unknown {
    const tag = tagOf(value);
    if (tag !== 'Object' && tag !== 'Map') return this.#expected('an object', value);
    const entries =
      tag === 'Map' ? (value as Map<unknown, unknown>) : Object.entries(value as object);
    const encoded: JsonObject = {};
    for (const [key, item] of entries) {
      if (item === undefined) continue;
      const step = String(key);
      const name = String(this.#at(step, key, keyShape));
      setField(encoded, name, this.#at(step, item, itemShape));
    }
    return encoded;
  }

  #at(step: string | number, value: unknown, shape: Shape): unknown {
    if (this.#isCircular) return undefined;
    if (this.#path.length >= MAX_PATH_DEPTH) {
      this.#isCircular = true;
      this.#report('invalid', 'is nested too deeply, or contains itself');
      return undefined;
    }
    this.#path.push(step);
    const encoded = this.encode(value, shape);
    this.#path.pop();
    return encoded;
  }

  #expected(what: string, value: unknown): undefined {
    this.#report('invalid', `expected ${what}, got ${describeValue(value)}`);
    return undefined;
  }

  #report(kind: RequestIssue['kind'], message: string, ...steps: string[]): void {
    this.issues.push({ kind, path: [...this.#path, ...steps], message });
  }
}
