// What the explorer's server and its page say to each other.
import type { Operation } from '../../templates/runtime/definition/service';
import type { EnumShape, FieldShape, ObjectShape } from '../../templates/runtime/definition/shapes';
import type { JsonObject } from '../../templates/runtime/validation/primitives';

export interface Described {
  description: string;
  deprecated?: string | undefined;
}

export type FieldView = FieldShape & Described;
export type ObjectView = Omit<ObjectShape, 'fields'> & { fields: FieldView[] };
export type EnumView = EnumShape & { descriptions: Record<string, string> };

export interface OperationView extends Omit<Operation, 'guard' | 'parameters'>, Described {
  /** Such as `sports.listEvents`: the way to it on the client. */
  id: string;
  parameters: FieldView[];
}

export interface InterfaceView {
  name: string;
  methodPrefix: string;
  /** Where its JSON-RPC calls go. */
  url: string;
  operations: OperationView[];
  types: (ObjectView | EnumView)[];
}

export interface Target {
  /** `fake` stands in when the edition cannot carry the simulator. */
  kind: 'simulator' | 'fake' | 'real';
  origin: string;
  region: string;
  allowsWrites: boolean;
}

export interface Setup {
  target: Target;
  interfaces: InterfaceView[];
}

export interface CallRequest {
  id: string;
  params: JsonObject;
  options?: JsonObject;
  /** The user has agreed to this write on a real server. */
  isConfirmed?: boolean;
}

export interface CallReport {
  /** Whether the server did all that was asked. */
  isSuccess: boolean;
  result?: unknown;
  error?: { name: string; message: string };
  durationMs: number;
  /** The last HTTP exchange with the API, if it came to one. */
  raw?: { url: string; request: string; status?: number; reply?: string };
  drift: { path: string; kind: string; message: string; count: number }[];
  /** What `--record` did with the reply. */
  recording?: string | undefined;
}
