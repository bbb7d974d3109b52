import type { Projection } from '../../templates/runtime/definition/projection';
import type { Doubt, Limits } from '../../templates/runtime/definition/rules';
import type { Paging, Scope } from '../../templates/runtime/definition/service';
import type { Position } from '../support/diagnostics';

export const MODEL_VERSION = 1;

export const PRIMITIVES = [
  'string',
  'bool',
  'byte',
  'i32',
  'i64',
  'float',
  'double',
  'dateTime',
  'anyType',
  'void',
] as const;

export type Primitive = (typeof PRIMITIVES)[number];

export type TypeRef =
  | { kind: 'primitive'; name: Primitive }
  | { kind: 'named'; name: string }
  | { kind: 'list' | 'set'; item: TypeRef }
  | { kind: 'map'; key: TypeRef; item: TypeRef }
  /** Only errata make these, and only for replies. */
  | { kind: 'nullable'; item: TypeRef };

export type Direction = 'request' | 'reply';

export interface Definition {
  name: string;
  /** Paragraphs of one line each, with a blank line between. */
  description: string;
  since?: string;
  /** Why it is deprecated. */
  deprecated?: string;
  /** The reasons of the errata applied to it. */
  errata?: string[];
  position: Position;
}

export interface FieldForm {
  type: TypeRef;
  mandatory: boolean;
}

export interface Field extends Definition, FieldForm {
  /** The field in replies, where errata make that differ. */
  reply?: FieldForm;
  /** Known to arrive as "NaN" or "Infinity". */
  nonFinite?: true;
  /** Typed as mandatory, but known to be left out of replies at times. */
  mayBeAbsent?: true;
  /** A number known to arrive as a string. */
  quoted?: true;
  limits?: Limits;
}

export interface EnumValue extends Definition {
  id?: number;
  /** Refused in requests, and in the types that replies echo from them. */
  replyOnly?: true;
}

export interface SimpleType extends Definition {
  type: TypeRef;
  /** Present when the type is an enum. */
  values?: EnumValue[];
  /** Declared on a parameter; its name is then `Owner.parameter`. */
  inline?: true;
}

/** A data type or an event. */
export interface DataType extends Definition {
  fields: Field[];
  doubts?: Doubt[];
}

export interface ExceptionType extends DataType {
  prefix: string;
}

/** What `services.json` says of an operation, defaults filled in. */
export interface OperationSettings {
  reads: boolean;
  appKey: 'required' | 'optional' | 'unused';
  session: 'required' | 'optional';
  appKeyUnless?: string;
  combinedLimit?: { of: string[]; maxItems: number };
  doubts?: Doubt[];
  scope?: Scope;
  paging?: Paging & { method: string };
  projection?: Projection;
  queued?: true | string[];
  reconcile?: string;
  secrets?: string[];
  /** Accepted, and without effect: a feature is emitted whenever the model has what it needs. */
  helper?: string;
  /** A file of `templates/guides` for the package's README. */
  guide?: string;
}

export interface Operation extends Definition {
  parameters: Field[];
  response: { type: TypeRef; description: string; position: Position };
  exceptions: { name: string; description: string; position: Position }[];
  /** Pushes updates over another transport, so it gets no method. */
  connected: boolean;
  settings: OperationSettings;
}

/** What `services.json` says of an interface, defaults filled in. */
export interface ServiceSettings {
  /** Its property on the client, and its subpath in the package. */
  name: string;
  path: string;
  host: 'api' | 'regional';
  rest: boolean;
  /** Makes it a stream, with no client or URL: the data type of each message, by its `op`. */
  messages?: Record<string, string>;
}

export interface Interface extends Definition {
  version: string;
  owner?: string;
  namespace?: string;
  service: ServiceSettings;
  operations: Operation[];
  dataTypes: DataType[];
  simpleTypes: SimpleType[];
  exceptions: ExceptionType[];
  events: DataType[];
}

export interface Model {
  version: typeof MODEL_VERSION;
  /** Sorted by name. */
  interfaces: Interface[];
}
