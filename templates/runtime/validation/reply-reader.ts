import type {
  EnumShape,
  ObjectShape,
  PrimitiveShape,
  Shape,
  ShapeTable,
} from '../definition/shapes';
import type { Departure, DriftKind } from './departure';
import { type Path, PRIMITIVE_NAMES } from './describe';
import {
  fieldOf,
  fromKey,
  isByte,
  isDateTime,
  isI32,
  isI64,
  isList,
  isObject,
  type JsonObject,
  setField,
} from './primitives';

const isNumber = (value: unknown): boolean => typeof value === 'number';

const ACCEPTS: Readonly<Record<PrimitiveShape, (value: unknown) => boolean>> = {
  string: (value) => typeof value === 'string',
  bool: (value) => typeof value === 'boolean',
  byte: isByte,
  i32: isI32,
  i64: isI64,
  float: isNumber,
  double: isNumber,
  dateTime: isDateTime,
  anyType: () => true,
  void: (value) => value === null || value === undefined,
};

const NON_FINITE: readonly unknown[] = ['NaN', 'Infinity', '-Infinity'];
const MAX_PATH_DEPTH = 500;

/** The field being read, and how long the path was there. */
interface Site {
  owner?: ObjectShape;
  field: string;
  depth: number;
}

/**
 * Walks a reply that a generated guard did not accept. It reports each departure and drops
 * nothing. The input is never changed: a part is copied only when a value in it is revived.
 */
export class ReplyReader {
  readonly #path: Path = [];

  constructor(
    private readonly shapes: ShapeTable,
    private readonly onDeparture: (departure: Departure) => void,
  ) {}

  read(value: unknown, shape: Shape, site: Site = { field: '', depth: 0 }): unknown {
    if (typeof shape === 'string') return this.#primitive(value, shape, site);
    if ('ref' in shape) {
      const named = this.shapes.get(shape.ref);
      return 'fields' in named ? this.#object(value, named, site) : this.#enum(value, named, site);
    }
    if ('list' in shape) return this.#items(value, shape.list, site);
    if ('set' in shape) return this.#items(value, shape.set, site);
    if ('map' in shape) return this.#map(value, shape.key, shape.map, site);
    return value === null ? null : this.read(value, shape.nullable, site);
  }

  #primitive(value: unknown, shape: PrimitiveShape, site: Site): unknown {
    if (ACCEPTS[shape](value)) return value;
    if ((shape === 'double' || shape === 'float') && NON_FINITE.includes(value)) {
      return Number(value);
    }
    const kind = shape === 'i64' && Number.isInteger(value) ? 'unsafe-integer' : 'wrong-type';
    return this.#depart(kind, value, PRIMITIVE_NAMES[shape], site);
  }

  #enum(value: unknown, { name, values, replyValues }: EnumShape, site: Site): unknown {
    if (typeof value !== 'string') {
      return this.#depart('wrong-type', value, `a value of ${name}`, site);
    }
    const isKnown = values.includes(value) || (!site.owner?.sent && replyValues?.includes(value));
    return isKnown ? value : this.#depart('unknown-enum-value', value, name, site);
  }

  #object(value: unknown, owner: ObjectShape, outer: Site): unknown {
    if (!isObject(value)) return this.#depart('wrong-type', value, 'an object', outer);
    const depth = this.#path.length + 1;
    if (depth > MAX_PATH_DEPTH) return this.#depart('wrong-type', value, 'less nesting', outer);
    if (accepts(owner.guard, value)) return value;

    let result = value;
    for (const field of owner.fields) {
      const { shape, mandatory } = field.reply ?? field;
      const site = { owner, field: field.name, depth };
      const given = fieldOf(value, field.name);
      this.#path.push(field.name);
      if (given !== undefined) {
        const unquoted = field.quoted && isNumber(fromKey(given)) ? fromKey(given) : given;
        result = withField(value, result, field.name, this.read(unquoted, shape, site));
      } else if (mandatory) {
        this.#depart('missing-field', given, 'a value', site, field.mayBeAbsent);
      }
      this.#path.pop();
    }
    for (const key in value) {
      if (owner.fields.some(({ name }) => name === key)) continue;
      this.#path.push(key);
      this.#depart('unknown-field', value[key], 'nothing', { owner, field: key, depth });
      this.#path.pop();
    }
    return result;
  }

  #items(value: unknown, shape: Shape, site: Site): unknown {
    // Java's JSON writers spell a list of bytes in Base64.
    if (shape === 'byte' && typeof value === 'string' && /^[A-Za-z\d+/]*={0,2}$/.test(value)) {
      return [...new Int8Array(Buffer.from(value, 'base64'))];
    }
    if (!isList(value)) return this.#depart('wrong-type', value, 'an array', site);
    let result = value;
    for (let index = 0; index < value.length; index++) {
      this.#path.push(index);
      const item = this.read(value[index], shape, site);
      this.#path.pop();
      if (Object.is(item, value[index])) continue;
      if (result === value) result = [...value];
      result[index] = item;
    }
    return result;
  }

  #map(value: unknown, keyShape: Shape, itemShape: Shape, site: Site): unknown {
    if (!isObject(value)) return this.#depart('wrong-type', value, 'an object', site);
    let result = value;
    for (const key in value) {
      this.#path.push(key);
      if (keyShape !== 'string') {
        this.read(typeof keyShape === 'string' ? fromKey(key) : key, keyShape, site);
      }
      result = withField(value, result, key, this.read(value[key], itemShape, site));
      this.#path.pop();
    }
    return result;
  }

  #depart(
    kind: DriftKind,
    value: unknown,
    expected: string,
    site: Site,
    isKnown: boolean = false,
  ): unknown {
    this.onDeparture({
      kind: kind === 'wrong-type' && value === null ? 'unexpected-null' : kind,
      path: [...this.#path],
      owner: site.owner?.name ?? '',
      field: site.field,
      inItem: this.#path.length > site.depth,
      value,
      expected,
      isKnown,
    });
    return value;
  }
}

/** Runs a guard. A type that holds itself can nest deeply enough to overflow the stack. */
export function accepts(guard: ((value: unknown) => boolean) | undefined, value: unknown): boolean {
  try {
    return guard?.(value) ?? false;
  } catch {
    return false;
  }
}

function withField(
  original: JsonObject,
  current: JsonObject,
  name: string,
  value: unknown,
): JsonObject {
  if (Object.is(original[name], value)) return current;
  const copy = current === original ? { ...original } : current;
  setField(copy, name, value);
  return copy;
}
