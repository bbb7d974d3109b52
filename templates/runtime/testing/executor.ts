import type { Operation, Service } from '../definition/service';
import { ServiceException } from '../errors/service-exception';
import { formatPath } from '../validation/describe';
import { encodeParameters } from '../validation/parameters';
import type { RequestIssue } from '../validation/request-encoder';
import type { FakeAccount } from './accounts';
import { completed, defaultReply } from './default-reply';
import {
  because,
  codeRefusal,
  exceptionRefusal,
  type Refusal,
  REFUSALS,
  type Verdict,
} from './envelopes';
import { ORDER_WRITES, timeoutReport } from './faults';
import type { UntypedHandler } from './handlers';
import type { RecordedCall, TimeoutFault } from './options';

/** Gives the error code and details with which a valid call is to be refused, if it is. */
export type RejectCall = (
  call: RecordedCall,
  hasHandler: boolean,
) => [code: string, details: string] | undefined;

function describe({ path, message }: RequestIssue): string {
  return `${formatPath(path)} ${message}`.trim();
}

/** Judges one call as the real server would, then runs its handler. */
export class Executor {
  /** The test's own. */
  readonly handlers: Map<Operation, UntypedHandler> = new Map();

  readonly handlerErrors: unknown[] = [];
  /** The calls of each request that an injected timeout has hit. */
  readonly timeouts: WeakMap<RecordedCall, TimeoutFault> = new WeakMap();

  constructor(
    private readonly account: FakeAccount,
    private readonly builtIn: ReadonlyMap<Operation, UntypedHandler>,
    private readonly rejectCall: RejectCall,
  ) {}

  async execute(
    service: Service,
    operation: Operation | undefined,
    call: RecordedCall,
  ): Promise<Verdict> {
    const verdict = operation
      ? await this.#run(service, operation, call)
      : { refusal: because(REFUSALS.noSuchOperation, 'there is no such operation') };
    if ('result' in verdict) call.accepted = call.refusal === undefined;
    else call.refusal = verdict.refusal.reason ?? verdict.refusal.faultCode;
    return verdict;
  }

  async #run(service: Service, operation: Operation, call: RecordedCall): Promise<Verdict> {
    const admitted = this.#admit(service, operation, call);
    if ('refusal' in admitted) return admitted;
    const params = admitted.params as never;
    const [own, builtIn] = [this.handlers.get(operation), this.builtIn.get(operation)];
    const [code, details] = this.rejectCall(call, Boolean(own ?? builtIn)) ?? [];
    if (code) return { refusal: codeRefusal(service, code, REFUSALS.noSuchOperation, details) };
    try {
      const timeout = this.timeouts.get(call);
      const { name } = operation;
      if (timeout && ORDER_WRITES.includes(name) && (timeout.operation ?? name) === name) {
        if (timeout.when === 'after') await (own ?? builtIn)?.(params, call);
        else call.refusal = 'the injected fault timeout';
        return { result: completed(timeoutReport(name, params), operation.result, service.shapes) };
      }
      if (own) return { result: await own(params, call) };
      if (!builtIn) return { result: defaultReply(operation.result, service.shapes) };
      return { result: completed(await builtIn(params, call), operation.result, service.shapes) };
    } catch (error) {
      if (error instanceof ServiceException) {
        return { refusal: exceptionRefusal(error as ServiceException) };
      }
      this.handlerErrors.push(error);
      return { refusal: because(REFUSALS.internal, `the handler threw ${String(error)}`) };
    }
  }

  #admit(
    service: Service,
    operation: Operation,
    call: RecordedCall,
  ): { params: object } | { refusal: Refusal } {
    // Like the real server, it ignores unknown keys and lets an unscoped call act on everything.
    const { value, issues } = encodeParameters(service.shapes, operation, call.params, {
      allowsUnscoped: true,
    });
    const [invalid, missing, breach] = ['invalid', 'missing', 'limit'].map((wanted) =>
      issues.find(({ kind }) => kind === wanted),
    );
    if (invalid) return { refusal: because(REFUSALS.badParameter, describe(invalid)) };
    if (missing) return { refusal: because(REFUSALS.missingParameter, describe(missing)) };

    const { appKey, appKeyUnless, session } = operation;
    const hasKeyParameter = appKeyUnless !== undefined && value[appKeyUnless] !== undefined;
    const code = this.account.checkHeaders(call.headers, {
      appKey: hasKeyParameter ? 'unused' : appKey,
      session,
    });
    if (code) return { refusal: codeRefusal(service, code, REFUSALS.security) };
    if (!breach) return { params: value };

    const otherwise = codeRefusal(
      service,
      'INVALID_INPUT_DATA',
      REFUSALS.badParameter,
      describe(breach),
    );
    const isTooManyIds = operation.combinedLimit?.of.includes(String(breach.path[0]));
    return {
      refusal: isTooManyIds
        ? codeRefusal(service, 'REQUEST_SIZE_EXCEEDS_LIMIT', otherwise, describe(breach))
        : otherwise,
    };
  }
}
