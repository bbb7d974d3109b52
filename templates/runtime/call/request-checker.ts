import type { Settings } from '../config/settings';
import type { Operation, Service } from '../definition/service';
import { RequestValidationError } from '../errors/errors';
import { warn } from '../support/notify';
import { didYouMean } from '../support/suggest';
import { formatPath, tagOf } from '../validation/describe';
import { encodeParameters } from '../validation/parameters';
import type { JsonObject } from '../validation/primitives';
import type { RequestIssue } from '../validation/request-encoder';
import type { Call } from './call';

const CALL_OPTIONS = ['timeoutMs', 'signal', 'maxRetries', 'freshConnection'];
const MAX_WARNINGS = 500;

/** What other libraries call our options. */
const OTHER_NAMES = new Map([
  ['abortSignal', 'signal'],
  ['retries', 'maxRetries'],
]);

type Doubt = Pick<RequestIssue, 'path' | 'message'>;

function strayOptions(options: object, known: readonly string[]): Doubt[] {
  if (tagOf(options) === 'AbortSignal') {
    return [{ path: ['options'], message: 'is a bare signal, which is ignored; pass { signal }' }];
  }
  return Object.keys(options)
    .filter((key) => !known.includes(key))
    .map((key) => ({
      path: ['options', key],
      message: `is not an option here, so it is ignored${didYouMean(OTHER_NAMES.get(key) ?? key, known)}`,
    }));
}

function refusal(operation: string, issues: readonly Doubt[]): RequestValidationError {
  return new RequestValidationError(
    operation,
    issues.map(({ path, message }) => ({ path: formatPath(path), message })),
  );
}

/** Holds requests against the model, and treats doubtful ones as the `requests` option asks. */
export class RequestChecker {
  /** A backtest gathers these itself, since it has a new client for each group. */
  onDoubt: (message: string) => void = (message) => warn('BETFAIR_DOUBTFUL_REQUEST', message);
  readonly #warned = new Set<string>();

  constructor(private readonly settings: Settings) {}

  /** Checks and encodes a request, or throws a `RequestValidationError` with every issue. */
  prepare(
    service: Pick<Service, 'shapes'>,
    operation: Operation,
    params: unknown,
    options: object | undefined,
    callOptions: readonly string[] = CALL_OPTIONS,
  ): Call {
    const { name, scope, projection } = operation;
    const allowsUnscoped = scope && (options as JsonObject | undefined)?.[scope.option] === true;
    const { value, issues, doubts } = encodeParameters(
      service.shapes,
      operation,
      params === undefined ? {} : params,
      { region: this.settings.region, allowsUnscoped: allowsUnscoped === true },
    );
    if (options) {
      const own = [...(scope ? [scope.option] : []), ...(projection ? ['projected'] : [])];
      doubts.push(...strayOptions(options, [...callOptions, ...own]));
    }
    if (issues.length > 0) {
      throw refusal(name, this.settings.requests === 'strict' ? [...issues, ...doubts] : issues);
    }
    if (doubts.length > 0) this.#judge(name, doubts);
    return {
      operation,
      params: value,
      isProjected: (options as JsonObject | undefined)?.projected === true,
    };
  }

  /** The same for one call of a batch, whose timeout and retries are the batch's. */
  prepareForBatch(
    service: Pick<Service, 'shapes'>,
    operation: Operation,
    params: unknown,
    options: object,
  ): Call {
    return this.prepare(service, operation, params, options, []);
  }

  /** For the client's own methods, which have options but no parameters. */
  checkOptions(method: string, options: object, ...ownOptions: string[]): void {
    const doubts = strayOptions(options, [...CALL_OPTIONS, ...ownOptions]);
    if (doubts.length > 0) this.#judge(method, doubts);
  }

  #judge(operation: string, doubts: readonly Doubt[]): void {
    if (this.settings.requests === 'strict') throw refusal(operation, doubts);
    for (const { path, message } of doubts) {
      const kind = [operation, ...path.filter((step) => typeof step === 'string'), message].join();
      if (this.#warned.has(kind) || this.#warned.size >= MAX_WARNINGS) continue;
      this.#warned.add(kind);
      this.onDoubt(
        `${operation} goes ahead, but ${formatPath(path)} ${message}. With requests: 'strict' it would be refused.`,
      );
    }
  }
}
