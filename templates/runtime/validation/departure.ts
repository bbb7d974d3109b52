import { describeValue, type Path, quote } from './describe';

export type DriftKind =
  | 'missing-field'
  | 'unknown-field'
  | 'unknown-enum-value'
  | 'unexpected-null'
  | 'wrong-type'
  | 'unsafe-integer';

/** One place where a reply differs from the model. */
export interface Departure {
  kind: DriftKind;
  path: Path;
  /** The data type and field it lies in; both empty outside any data type. */
  owner: string;
  field: string;
  /** True when it lies in an item of the field, not the field itself. */
  inItem: boolean;
  value: unknown;
  /** What the model wants there, in words; for an enum, its name. */
  expected: string;
  /** An erratum says that the server does this, so it is no ground for refusing a reply. */
  isKnown: boolean;
}

/** For a field that the model leaves optional, but which the request's projections promise. */
export function unmetProjection(path: Path): Departure {
  const field = path.filter((step) => typeof step === 'string').join('.');
  return {
    kind: 'missing-field',
    path,
    owner: '',
    field,
    inItem: false,
    value: undefined,
    expected: 'a value',
    isKnown: false,
  };
}

export function describeDeparture({ kind, owner, field, value, expected }: Departure): string {
  switch (kind) {
    case 'missing-field':
      return owner
        ? `${owner}.${field} is mandatory, and missing`
        : `${field} is promised by the projections, and missing`;
    case 'unknown-field':
      return `${owner} has no field ${quote(field)} in the model`;
    case 'unknown-enum-value':
      return `${quote(String(value))} is not a known ${expected}`;
    case 'unsafe-integer':
      return `a whole number beyond 2^53 was rounded to ${String(value)}`;
    case 'unexpected-null':
    case 'wrong-type':
      return `expected ${expected}, got ${describeValue(value)}`;
  }
}

/** Equal for departures that are the same fault in different items. */
export function departureKey({ kind, owner, field, inItem, value }: Departure): string {
  return `${kind} ${owner}.${field}${inItem ? '[]' : ''} ${kind === 'unknown-enum-value' ? String(value) : ''}`;
}
