import type { CallOptions } from '../config/options';
import type { Operation } from '../definition/service';

/** What a generated client calls its operations through. */
export interface Caller {
  call<Params, Result>(
    operation: Operation<Params, Result>,
    params: Params,
    options?: CallOptions,
  ): Promise<Result>;
  iterate<Item>(
    operation: Operation,
    params: object,
    options?: CallOptions,
  ): AsyncGenerator<Item, void, undefined>;
}
