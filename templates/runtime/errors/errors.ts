export interface ValidationIssue {
  /** Such as `instructions[0].limitOrder.price`; empty for the value as a whole. */
  path: string;
  message: string;
}

const ISSUES_IN_MESSAGE = 20;

function listIssues(issues: readonly ValidationIssue[]): string {
  const lines = issues
    .slice(0, ISSUES_IN_MESSAGE)
    .map(({ path, message }) => `\n  ${path ? `${path}: ` : ''}${message}`);
  const hidden = issues.length - lines.length;
  return lines.join('') + (hidden > 0 ? `\n  and ${hidden} more` : '');
}

/** The base of every error that a client throws. None holds a password, token, key or secret. */
export class BetfairError extends Error {
  override name: string = 'BetfairError';
}

/** An option or argument is not usable. Nothing was sent. */
export class ConfigurationError extends BetfairError {
  override readonly name = 'ConfigurationError';
}

/** A write would have passed a `risk` limit, or the client is halted. Nothing was sent. */
export class RiskLimitError extends BetfairError {
  override readonly name = 'RiskLimitError';

  constructor(
    readonly operation: string,
    /** What stopped it. */
    readonly limit: 'maxOrderLiability' | 'maxInstructionsPerHour' | 'halted',
    reason: string,
  ) {
    super(`${operation} was not sent, as ${reason}`);
  }
}

/** The request breaks the model or a limit. Nothing was sent. */
export class RequestValidationError extends BetfairError {
  override readonly name = 'RequestValidationError';

  constructor(
    readonly operation: string,
    readonly issues: readonly ValidationIssue[],
  ) {
    super(`${operation} was not sent, as the request is not valid:${listIssues(issues)}`);
  }
}

/** In `'strict'` mode, the reply departs from the model. The server did carry out the call. */
export class ResponseValidationError extends BetfairError {
  override readonly name = 'ResponseValidationError';
  readonly #data: unknown;

  constructor(
    readonly operation: string,
    readonly issues: readonly ValidationIssue[],
    data: unknown,
  ) {
    super(
      `${operation} was carried out, but its reply departs from the model:${listIssues(issues)}`,
    );
    this.#data = data;
  }

  /** The whole reply. Logging the error leaves it out, because some replies hold tokens. */
  get data(): unknown {
    return this.#data;
  }
}

export interface FaultDetails {
  /** Such as `DSC-0018`, or the JSON-RPC code when the server gave no other. */
  code: string;
  rpcCode?: number | undefined;
  status: number;
  /** True when the server failed, and false when it refused the request. */
  isServerFault: boolean;
}

/** The server's framework rejected or failed the call: a `DSC-nnnn` or JSON-RPC fault. */
export class FaultError extends BetfairError {
  override readonly name = 'FaultError';
  /** Such as `DSC-0018`, or the JSON-RPC code when the server gave no other. */
  readonly code: string;
  readonly rpcCode: number | undefined;
  /** The HTTP status. */
  readonly status: number;
  /** True when the server failed, and false when it refused the request. */
  readonly isServerFault: boolean;

  constructor(message: string, details: FaultDetails) {
    super(message);
    this.code = details.code;
    this.rpcCode = details.rpcCode;
    this.status = details.status;
    this.isServerFault = details.isServerFault;
  }
}

export type TransportFailure = 'connection' | 'tls' | 'reply' | 'too-large' | 'timeout' | 'aborted';

export interface TransportDetails {
  kind: TransportFailure;
  /** False only when no byte of the request can have left. */
  sent: boolean;
  status?: number;
  excerpt?: string;
  cause?: unknown;
}

/** No usable reply came. From an operation that writes, it means the call took no effect. */
export class TransportError extends BetfairError {
  override name: string = 'TransportError';
  readonly kind: TransportFailure;
  /** False only when no byte of the request can have left. */
  readonly sent: boolean;
  /** The HTTP status, when a reply began. */
  readonly status: number | undefined;
  /** The start of an unusable reply. */
  readonly excerpt: string | undefined;

  constructor(message: string, details: TransportDetails) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.kind = details.kind;
    this.sent = details.sent;
    this.status = details.status;
    this.excerpt = details.excerpt;
  }
}

/** The call's time ran out. */
export class TimeoutError extends TransportError {
  override readonly name = 'TimeoutError';
}

/** The call's signal fired, or the client was closed. */
export class AbortError extends TransportError {
  override readonly name = 'AbortError';
}

/** An operation that writes may or may not have taken effect. Do not simply send it again. */
export class OutcomeUnknownError extends BetfairError {
  override readonly name = 'OutcomeUnknownError';
  /** What went wrong on the way. */
  declare readonly cause: BetfairError;

  constructor(
    readonly operation: string,
    /** The parameters as sent, with secrets hidden. */
    readonly request: Readonly<Record<string, unknown>>,
    /** How to find out what happened. */
    readonly reconcile: string,
    cause: BetfairError,
  ) {
    super(`${operation} may or may not have taken effect (${cause.message}). ${reconcile}`, {
      cause,
    });
  }
}
