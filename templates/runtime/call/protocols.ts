import type { Service } from '../definition/service';
import type { BetfairError } from '../errors/errors';
import { type HttpReply, unusableReply } from '../http/transport';
import { parseJson } from '../support/json';
import type { Secrets } from '../support/secrets';
import { isList, isObject } from '../validation/primitives';
import { type Call, failure, type Outcome } from './call';
import { type ErrorContext, restError, rpcError } from './error-envelope';

/** One request in a protocol's own spelling, and the way to read its reply. */
export interface Message {
  method: 'GET' | 'POST';
  path: string;
  body?: string;
  /** An outcome for each call, in order. Throws when the reply fails them all. */
  read(reply: HttpReply, secrets: Secrets): Outcome[];
}

export interface Protocol {
  host: 'api' | 'regional';
  /** True when a request holds a list of calls, even a list of one. */
  isBatch?: boolean;
  encode(calls: readonly Call[]): Message;
}

type Exceptions = Service['exceptions'];

let lastId = 0;

function nextId(): number {
  // The server keeps ids in 32 bits.
  lastId = (lastId % 0x7fffffff) + 1;
  return lastId;
}

function isSuccess({ status }: HttpReply): boolean {
  return status >= 200 && status < 300;
}

function rpcRequest(service: Service, { operation, params }: Call, id: number): object {
  return { jsonrpc: '2.0', method: service.methodPrefix + operation.name, params, id };
}

function hasId(entry: unknown, id: number): boolean {
  return isObject(entry) && (entry.id === id || entry.id === String(id));
}

function hasError(entry: unknown): entry is { error: unknown; id?: unknown } {
  return isObject(entry) && entry.error !== undefined && entry.error !== null;
}

/** The error for a reply that answers no call by id. */
function wholeFailure(body: unknown, reply: HttpReply, context: ErrorContext): BetfairError {
  const isForAll = hasError(body) && (body.id === undefined || body.id === null);
  if (isForAll) return rpcError(body.error, context);
  const cause = body === undefined ? 'is not JSON' : 'does not answer the request';
  return restError(body, context) ?? unusableReply(reply, context.secrets, cause);
}

function rpcOutcome(entry: unknown, call: Call, reply: HttpReply, context: ErrorContext): Outcome {
  const result = isObject(entry) ? entry.result : undefined;
  if (hasError(entry)) {
    return failure(
      result === undefined || result === null
        ? rpcError(entry.error, context)
        : unusableReply(reply, context.secrets, 'holds both a result and an error'),
    );
  }
  const mayBeEmpty = call.operation.result === 'void' || call.operation.result === 'anyType';
  if (
    isSuccess(reply) &&
    entry !== undefined &&
    (mayBeEmpty || (result !== undefined && result !== null))
  ) {
    return { ok: true, value: result };
  }
  return failure(unusableReply(reply, context.secrets, 'holds no result for the call'));
}

export function jsonRpc(service: Service): Protocol {
  const { host, jsonRpcPath: path, exceptions } = service;
  return {
    host,
    encode(calls: readonly Call[]): Message {
      const call = calls[0] as Call;
      const id = nextId();
      const read = (reply: HttpReply, secrets: Secrets): Outcome[] => {
        const body = parseJson(reply.body);
        const context = {
          operation: call.operation.name,
          status: reply.status,
          exceptions,
          secrets,
        };
        if (!hasId(body, id)) throw wholeFailure(body, reply, context);
        const outcome = rpcOutcome(body, call, reply, context);
        if (!outcome.ok) throw outcome.error;
        return [outcome];
      };
      return { method: 'POST', path, body: JSON.stringify(rpcRequest(service, call, id)), read };
    },
  };
}

export function jsonRpcBatch(service: Service): Protocol {
  const { host, jsonRpcPath: path, exceptions } = service;
  return {
    host,
    isBatch: true,
    encode(calls: readonly Call[]): Message {
      const numbered = calls.map((call) => ({ call, id: nextId() }));
      const read = (reply: HttpReply, secrets: Secrets): Outcome[] => {
        const body = parseJson(reply.body);
        const context = { operation: 'batch', status: reply.status, exceptions, secrets };
        if (!isList(body)) throw wholeFailure(body, reply, context);
        return numbered.map(({ call, id }) => {
          const entry = body.find((candidate) => hasId(candidate, id));
          return rpcOutcome(entry, call, reply, { ...context, operation: call.operation.name });
        });
      };
      const body = JSON.stringify(numbered.map(({ call, id }) => rpcRequest(service, call, id)));
      return { method: 'POST', path, body, read };
    },
  };
}

/** Reads a reply whose body is the bare result, or a REST fault. */
export function restReader({ operation }: Call, exceptions: Exceptions): Message['read'] {
  return (reply, secrets) => {
    const body = parseJson(reply.body);
    const isUsable =
      operation.result === 'void'
        ? body === null || reply.body.trim() === ''
        : body !== undefined && (body !== null || operation.result === 'anyType');
    const isFault = isObject(body) && 'faultcode' in body && 'faultstring' in body;
    if (isSuccess(reply) && isUsable && !isFault) return [{ ok: true, value: body }];
    const context = { operation: operation.name, status: reply.status, exceptions, secrets };
    throw (
      restError(body, context) ??
      unusableReply(reply, secrets, body === undefined ? 'is not JSON' : undefined)
    );
  };
}

export function rest({ host, exceptions }: Service, restPath: string): Protocol {
  return {
    host,
    encode(calls: readonly Call[]): Message {
      const call = calls[0] as Call;
      const path = `${restPath}${encodeURIComponent(call.operation.name)}/`;
      return {
        method: 'POST',
        path,
        body: JSON.stringify(call.params),
        read: restReader(call, exceptions),
      };
    },
  };
}
