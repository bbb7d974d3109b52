import { checkRange } from '../config/option-checks';
import type { Operation, Service, ServiceTable } from '../definition/service';
import type { MenuEventType } from '../market/menu';
import type { Scheduler, Timer } from '../support/clock';
import { FakeAccount } from './accounts';
import { type FakeReply, htmlReply } from './envelopes';
import { Executor, type RejectCall } from './executor';
import { FaultQueue } from './faults';
import type { HandlerTable } from './handlers';
import { InFlightReads } from './in-flight';
import type { FakeExchangeOptions, RecordedCall } from './options';
import type { FakeRequest, RoutedRequest } from './request';
import { Router } from './router';

const OTHER_REQUESTS = ['login', 'keepAlive', 'logout', 'navigationMenu'];

/** What makes one server differ from another. */
export interface Behaviour {
  handlers?: HandlerTable;
  /** Sports to list after those of the `menu` option. */
  menu?(): MenuEventType[];
  /** Refuses an operation with no handler, in these words. Otherwise it gets a default reply. */
  refuseUnhandled?(operation: string): string;
  /** Refuses order reads beyond Betfair's in-flight limit. */
  limitsReadsInFlight?: boolean;
}

/** Keeps an item in a list of the latest `max`. */
export function keepLatest<Item>(list: Item[], item: Item, max: number): void {
  list.push(item);
  if (list.length > max) list.shift();
}

/** Answers requests as Betfair's servers do, from a table of handlers. It does no input or output. */
export class ApiServer<Services extends ServiceTable<Services>> {
  readonly calls: RecordedCall[] = [];
  readonly maxCalls: number;
  readonly account: FakeAccount;
  readonly executor: Executor;
  readonly faults: FaultQueue;
  readonly #router: Router;
  readonly #inFlight: InFlightReads;
  /** The timers of injected delays. */
  readonly #delays = new Set<Timer>();

  constructor(
    readonly services: Services,
    options: FakeExchangeOptions,
    private readonly behaviour: Behaviour = {},
  ) {
    const operations = Object.values<Service>(services).flatMap((service) =>
      Object.values(service.operations as Record<string, Operation>),
    );
    this.maxCalls = checkRange('maxCalls', options.maxCalls ?? Infinity, 0, Infinity);
    this.account = new FakeAccount(options);
    this.executor = new Executor(this.account, new Map(behaviour.handlers), this.#rejectCall);
    this.faults = new FaultQueue([...operations.map(({ name }) => name), ...OTHER_REQUESTS]);
    this.#inFlight = new InFlightReads(behaviour.limitsReadsInFlight ? operations : []);
    this.#router = new Router(services, this.account, this.executor, () => [
      ...(options.menu ?? []),
      ...(behaviour.menu?.() ?? []),
    ]);
  }

  /** Gives the reply, or nothing to drop the connection. An injected delay waits on `clock`. */
  readonly respond = async (
    request: FakeRequest,
    clock: Scheduler,
  ): Promise<FakeReply | undefined> => {
    const work = this.#router.route(request);
    for (const call of work.calls) {
      keepLatest(this.calls, call, this.maxCalls);
      this.#inFlight.enter(call);
    }
    try {
      return await this.#carryOut(work, clock);
    } finally {
      for (const call of work.calls) this.#inFlight.leave(call);
    }
  };

  reset(): void {
    this.calls.length = 0;
    this.executor.handlerErrors.length = 0;
    this.executor.handlers.clear();
    this.faults.clear();
    this.account.reset();
  }

  close(): void {
    for (const timer of this.#delays) timer.cancel();
  }

  readonly #rejectCall: RejectCall = (call, hasHandler) => {
    if (this.#inFlight.isExcess(call)) {
      return ['TOO_MANY_REQUESTS', 'three order reads are in flight'];
    }
    const reason = hasHandler ? undefined : this.behaviour.refuseUnhandled?.(call.operation);
    return reason === undefined ? undefined : ['INVALID_INPUT_DATA', reason];
  };

  async #carryOut(work: RoutedRequest, clock: Scheduler): Promise<FakeReply | undefined> {
    const isIdentity = work.calls.some(({ service }) => service === 'identity');
    const fault = this.faults.take(
      work.calls.map(({ operation }) => operation),
      isIdentity,
    );
    if (fault?.kind === 'expired-token') this.account.expireSessions();
    if (fault?.kind === 'timeout') {
      for (const call of work.calls) this.executor.timeouts.set(call, fault);
    }
    if (!fault || fault.kind === 'expired-token' || fault.kind === 'timeout') return work.run();

    const early = fault.when === 'after' ? await work.run() : undefined;
    if (fault.kind !== 'delay') {
      for (const call of early ? [] : work.calls) call.refusal = `the injected fault ${fault.kind}`;
      return fault.kind === 'drop' ? undefined : htmlReply(503, 'Service Unavailable');
    }
    await new Promise<void>((resolve) => {
      const timer = clock.after(fault.ms, () => {
        this.#delays.delete(timer);
        resolve();
      });
      this.#delays.add(timer);
    });
    return early ?? work.run();
  }
}
