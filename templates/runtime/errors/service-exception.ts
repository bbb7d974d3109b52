import { BetfairError } from './errors';

export interface ExceptionDefinition {
  name: string;
  /** Joined to a code's id, it gives the fault code: `ANGX-0003`. */
  prefix: string;
  /** The parameter that holds the error code. */
  codeField: string;
  codes: readonly { name: string; id?: number; description: string }[];
}

export interface ExceptionContext {
  operation?: string;
  faultCode?: string;
  status?: number;
}

export interface ExceptionClass {
  readonly definition: ExceptionDefinition;
  new (parameters: never, context?: ExceptionContext): ServiceException;
}

export function faultCodeOf(prefix: string, id: number): string {
  return `${prefix}-${String(id).padStart(4, '0')}`;
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** An exception that the interface declares, such as `APINGException`. */
export class ServiceException<
  Code extends string = string,
  Parameters extends object = object,
> extends BetfairError {
  static readonly definition: ExceptionDefinition = {
    name: 'ServiceException',
    prefix: '',
    codeField: 'errorCode',
    codes: [],
  };

  /** What went wrong. A code newer than this package is kept as sent. */
  readonly errorCode: Code;
  readonly errorDetails: string | undefined;
  /** Identifies the request to Betfair's support. */
  readonly requestUUID: string | undefined;
  /** Every parameter that the server sent with the exception. */
  readonly parameters: Parameters;
  readonly operation: string | undefined;
  /** Such as `ANGX-0003`. */
  readonly faultCode: string | undefined;
  /** The HTTP status. */
  readonly status: number | undefined;

  constructor(parameters: Parameters, context: ExceptionContext = {}) {
    const { name, codeField, codes } = new.target.definition;
    const values = parameters as Record<string, unknown>;
    const code = textOf(values[codeField]) ?? context.faultCode ?? name;
    const details = textOf(values.errorDetails);
    const meaning = codes.find((known) => known.name === code)?.description;
    const heading = context.operation ? `${context.operation} failed with ${code}` : code;
    super(
      `${heading}${meaning ? `: ${meaning}` : ''}${details ? ` (${details.slice(0, 300)})` : ''}`,
    );
    this.name = name;
    this.errorCode = code as Code;
    this.errorDetails = details;
    this.requestUUID = textOf(values.requestUUID);
    this.parameters = parameters;
    this.operation = context.operation;
    this.faultCode = context.faultCode;
    this.status = context.status;
  }
}
