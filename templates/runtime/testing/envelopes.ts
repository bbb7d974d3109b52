import type { Service } from '../definition/service';
import {
  type ExceptionClass,
  faultCodeOf,
  type ServiceException,
} from '../errors/service-exception';
import { toBetfairJson } from '../support/json';

/** A failure as Betfair's server framework reports it, in either protocol. */
export interface Refusal {
  faultCode: string;
  rpcCode: number;
  status: number;
  detail?: object;
  /** For the test's eyes; it is not sent. */
  reason?: string;
}

export type Verdict = { result: unknown } | { refusal: Refusal };

export interface FakeReply {
  status: number;
  body: string;
  contentType: string;
}

const APPLICATION_ERROR = -32099;

export const REFUSALS = {
  unparsable: { faultCode: 'DSC-0044', rpcCode: -32700, status: 400 },
  emptyBatch: { faultCode: 'DSC-0031', rpcCode: -32600, status: 400 },
  noSuchOperation: { faultCode: 'DSC-0021', rpcCode: -32601, status: 404 },
  noSuchService: { faultCode: 'DSC-0023', rpcCode: -32601, status: 404 },
  missingParameter: { faultCode: 'DSC-0018', rpcCode: -32602, status: 400 },
  badParameter: { faultCode: 'DSC-0044', rpcCode: -32602, status: 400 },
  badContentType: { faultCode: 'DSC-0011', rpcCode: APPLICATION_ERROR, status: 415 },
  badAccept: { faultCode: 'DSC-0013', rpcCode: APPLICATION_ERROR, status: 406 },
  security: { faultCode: 'DSC-0015', rpcCode: APPLICATION_ERROR, status: 403 },
  internal: { faultCode: 'DSC-0005', rpcCode: -32603, status: 500 },
} as const;

export function because(refusal: Refusal, cause: string): Refusal {
  return { ...refusal, reason: `${refusal.faultCode}: ${cause}` };
}

export function exceptionRefusal(exception: ServiceException): Refusal {
  const { name, prefix, codes } = (exception.constructor as ExceptionClass).definition;
  const id = codes.find((code) => code.name === exception.errorCode)?.id ?? 0;
  const parameters = { errorDetails: '', requestUUID: 'fake-exchange', ...exception.parameters };
  return {
    faultCode: prefix ? faultCodeOf(prefix, id) : exception.errorCode,
    rpcCode: APPLICATION_ERROR,
    status: 400,
    reason: [exception.errorCode, exception.errorDetails].filter(Boolean).join(': '),
    detail: { exceptionname: name, [name]: parameters },
  };
}

/** The service's own exception for a code, or `fallback` when it declares none. */
export function codeRefusal(
  service: Service | undefined,
  code: string,
  fallback: Refusal,
  errorDetails: string = '',
): Refusal {
  const Exception = service?.exceptions.find(({ definition }) =>
    definition.codes.some(({ name }) => name === code),
  );
  if (!Exception) return because(fallback, errorDetails || code);
  return exceptionRefusal(
    new Exception({ [Exception.definition.codeField]: code, errorDetails } as never),
  );
}

export function jsonReply(status: number, body: unknown): FakeReply {
  return {
    status,
    body: body === undefined ? '' : toBetfairJson(body),
    contentType: 'application/json',
  };
}

export function htmlReply(status: number, title: string): FakeReply {
  return { status, body: `<html><body><h1>${title}</h1></body></html>`, contentType: 'text/html' };
}

export function rpcEnvelope(verdict: Verdict, id?: unknown): object {
  if ('result' in verdict) return { jsonrpc: '2.0', result: verdict.result ?? null, id };
  const { rpcCode, faultCode, detail } = verdict.refusal;
  return { jsonrpc: '2.0', error: { code: rpcCode, message: faultCode, data: detail }, id };
}

export function restReply(verdict: Verdict): FakeReply {
  if ('result' in verdict) return jsonReply(200, verdict.result ?? undefined);
  const { status, faultCode, detail = {} } = verdict.refusal;
  return jsonReply(status, {
    faultcode: status < 500 ? 'Client' : 'Server',
    faultstring: faultCode,
    detail,
  });
}
