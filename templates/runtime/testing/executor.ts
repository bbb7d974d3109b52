import type { Operation, Service } from '../definition/service';
import { ServiceException } from '../errors/service-exception';
import { formatPath } from '../validation/describe';
import { encodeParameters } from '../validation/parameters';
import type { FakeAccount } from './accounts';
import { defaultReply } from './default-reply';
import { codeRefusal, exceptionRefusal, type Refusal, REFUSALS, type Verdict } from './envelopes';
import type { RecordedCall } from './options';

export type UntypedHandler = (params: never, call: RecordedCall) => unknown;

/** Judges one call as the real server would, then runs its handler. */
export class Executor {
  readonly handlers: Map<Operation, UntypedHandler> = new Map();
  readonly handlerErrors: unknown[] = [];

  constructor(private readonly account: FakeAccount) {}

  async execute(
    service: Service,
    operation: Operation | undefined,
    call: RecordedCall,
  ): Promise<Verdict> {
    if (!operation) return { refusal: REFUSALS.noSuchOperation };
    const admitted = this.#admit(service, operation, call);
    if ('refusal' in admitted) return admitted;
    try {
      const handler = this.handlers.get(operation);
      const result = handler
        ? await handler(admitted.params as never, call)
        : defaultReply(operation.result, service.shapes);
      call.accepted = true;
      return { result };
    } catch (error) {
      if (error instanceof ServiceException) {
        return { refusal: exceptionRefusal(error as ServiceException) };
      }
      this.handlerErrors.push(error);
      return { refusal: REFUSALS.internal };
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
    if (issues.some(({ kind }) => kind === 'invalid')) return { refusal: REFUSALS.badParameter };
    if (issues.some(({ kind }) => kind === 'missing')) {
      return { refusal: REFUSALS.missingParameter };
    }

    const { appKey, appKeyUnless, session } = operation;
    const hasKeyParameter = appKeyUnless !== undefined && value[appKeyUnless] !== undefined;
    const code = this.account.checkHeaders(call.headers, {
      appKey: hasKeyParameter ? 'unused' : appKey,
      session,
    });
    if (code) return { refusal: codeRefusal(service, code, REFUSALS.security) };

    const breach = issues.find(({ kind }) => kind === 'limit');
    if (!breach) return { params: value };
    const details = `${formatPath(breach.path)} ${breach.message}`;
    return { refusal: codeRefusal(service, 'INVALID_INPUT_DATA', REFUSALS.badParameter, details) };
  }
}
