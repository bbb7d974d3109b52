import {
  type Departure,
  departureKey,
  describeDeparture,
  type DriftKind,
} from '../../templates/runtime/validation/departure';
import { formatPath } from '../../templates/runtime/validation/describe';
import { isDateTime, isList } from '../../templates/runtime/validation/primitives';

/** One way in which the recordings depart from the model, however often they do. */
export interface Finding {
  interface: string;
  kind: DriftKind;
  /** The data type it lies in, or the operation when it lies in none. */
  owner: string;
  /** Empty outside any data type. */
  field: string;
  inItem: boolean;
  message: string;
  count: number;
  example: { file: string; path: string };
  /** For an unknown enum value. */
  enumValue?: { enum: string; value: string };
  /** The types of the offending values, as the XML would write them, or `null`. */
  seenTypes: string[];
}

/** Shorter than the client's wording, since a finding already names its type and field. */
const FIELD_MESSAGES: Partial<Record<DriftKind, string>> = {
  'missing-field': 'mandatory, and missing',
  'unknown-field': 'not in the model',
};

function typesOf(value: unknown, depth: number = 0): string[] {
  if (value === undefined) return [];
  if (value === null) return [depth === 0 ? 'null' : 'anyType'];
  if (typeof value === 'string') return [isDateTime(value) ? 'dateTime' : 'string'];
  if (typeof value === 'boolean') return ['bool'];
  // A whole number in one recording may have a fraction in the next.
  if (typeof value === 'number') return ['double'];
  if (!isList(value) || depth > 2) return ['anyType'];
  const items = new Set(value.flatMap((item) => typesOf(item, depth + 1)));
  return items.size === 0
    ? ['list()']
    : [...items].map((item) => `list(${item === 'list()' ? 'anyType' : item})`);
}

/** Gathers departures into findings. */
export class Findings {
  /** How many departures each file has. */
  readonly byFile: Map<string, number> = new Map();
  readonly #byKey = new Map<string, Finding>();

  get all(): Finding[] {
    return [...this.#byKey.values()];
  }

  add(interfaceName: string, operation: string, file: string, departure: Departure): void {
    const { kind, field, inItem, path, value, expected } = departure;
    const owner = departure.owner || operation;
    const key = `${interfaceName} ${owner} ${departureKey(departure)}`;
    const finding = this.#byKey.get(key) ?? {
      interface: interfaceName,
      kind,
      owner,
      field,
      inItem,
      message: FIELD_MESSAGES[kind] ?? describeDeparture(departure),
      count: 0,
      example: { file, path: formatPath(path) },
      enumValue:
        kind === 'unknown-enum-value' ? { enum: expected, value: String(value) } : undefined,
      seenTypes: [],
    };
    finding.count++;
    finding.seenTypes = [...new Set([...finding.seenTypes, ...typesOf(value)])];
    this.#byKey.set(key, finding);
    this.byFile.set(file, (this.byFile.get(file) ?? 0) + 1);
  }
}
