import type { Encoded, Operation, ParamsOf, ResultOf } from '../definition/service';
import type { Draft } from '../definition/tolerance';
import type { RecordedCall } from './options';

export type UntypedHandler = (params: never, call: RecordedCall) => unknown;

/** What answers each operation when the test has set nothing. */
export type HandlerTable = readonly (readonly [Operation, UntypedHandler])[];

type BuiltInHandlers<Operations> = {
  [Name in keyof Operations]?: (
    params: Encoded<ParamsOf<Operations[Name]>>,
  ) => Draft<ResultOf<Operations[Name]>> | Promise<Draft<ResultOf<Operations[Name]>>>;
};

/** Pairs handlers with an interface's operations. One whose operation the edition lacks is unused. */
export function handlersFor<Operations extends object>(
  operations: Operations,
  handlers: BuiltInHandlers<Operations> & Record<string, unknown>,
): HandlerTable {
  const byName = new Map(Object.entries(handlers as Record<string, UntypedHandler>));
  return Object.entries(operations as Record<string, Operation>).flatMap(([name, operation]) => {
    const handler = byName.get(name);
    return handler ? [[operation, handler] as const] : [];
  });
}
