import type { BetfairError } from '../errors/errors';
import { type ExceptionClass, ServiceException } from '../errors/service-exception';
import type { Secrets } from '../support/secrets';
import { isList, isObject, type JsonObject } from '../validation/primitives';
import { faultError } from './faults';

export interface ErrorContext {
  operation: string;
  status: number;
  exceptions: readonly ExceptionClass[];
  secrets: Secrets;
}

const MAX_PARAMETER_DEPTH = 20;

function redacted(value: unknown, secrets: Secrets, depth: number): unknown {
  if (typeof value === 'string') return secrets.redact(value);
  if (depth > MAX_PARAMETER_DEPTH) return undefined;
  if (isList(value)) return value.map((item) => redacted(item, secrets, depth + 1));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, redacted(item, secrets, depth + 1)]),
  );
}

function serviceException(
  faultCode: string,
  data: unknown,
  context: ErrorContext,
): ServiceException | undefined {
  const { operation, status, exceptions, secrets } = context;
  const name =
    isObject(data) && typeof data.exceptionname === 'string' ? data.exceptionname : undefined;
  const [, prefix, id] = /^(.+)-(\d+)$/.exec(faultCode) ?? [];
  const declared = exceptions.find(({ definition }) =>
    name === undefined ? definition.prefix === prefix : definition.name === name,
  );
  if (!declared && name === undefined) return undefined;

  const Exception = declared ?? ServiceException;
  const { codeField, codes } = Exception.definition;
  const body = name === undefined ? undefined : (data as JsonObject)[name];
  const sent = isObject(body) ? body : {};
  const parameters = redacted(sent, secrets, 0) as JsonObject;
  // The fault code's number stands in when the server leaves the details out.
  const code = codes.find((known) =>
    sent[codeField] === undefined ? known.id === Number(id) : known.name === sent[codeField],
  );
  if (code) parameters[codeField] = code.name;
  return new Exception(parameters as never, { operation, faultCode, status });
}

function decode(
  text: unknown,
  data: unknown,
  rpcCode: unknown,
  context: ErrorContext,
): BetfairError {
  const faultCode = typeof text === 'string' ? context.secrets.excerpt(text) : '';
  const number = typeof rpcCode === 'number' ? rpcCode : undefined;
  return (
    serviceException(faultCode, data, context) ??
    faultError(context.operation, faultCode, number, context.status)
  );
}

/** The error in a JSON-RPC reply's `error` member, whatever that holds. */
export function rpcError(error: unknown, context: ErrorContext): BetfairError {
  const { message, data, code } = isObject(error) ? error : ({ message: error } as JsonObject);
  const isNamed = (typeof message === 'string' && message !== '') || typeof code === 'number';
  const text = isNamed ? message : JSON.stringify(redacted(error, context.secrets, 0));
  return decode(text, data, code, context);
}

/** The error in a REST fault, or nothing if the body is not one. */
export function restError(body: unknown, context: ErrorContext): BetfairError | undefined {
  const isFault = isObject(body) && typeof body.faultstring === 'string';
  return isFault
    ? decode(
        body.faultstring || JSON.stringify(redacted(body, context.secrets, 0)),
        body.detail,
        undefined,
        context,
      )
    : undefined;
}
