/** A well-known symbol's type where the compiler knows it, so that older ones still compile. */
type KnownSymbol<Name extends string> =
  SymbolConstructor extends Record<Name, infer Key extends symbol> ? Key : never;

export type Disposes = { [Key in KnownSymbol<'dispose'>]: () => void };
/** What `await using` needs, where the compiler's library has it. */
export type AsyncDisposes = { [Key in KnownSymbol<'asyncDispose'>]: () => Promise<void> };

/** A base class whose disposal calls a method, where the runtime has the symbol for it. */
function disposingBy<Type>(symbol: 'dispose' | 'asyncDispose', method: string): new () => Type {
  class Disposing {}
  const key = (Symbol as unknown as Record<string, symbol | undefined>)[symbol];
  function dispose(this: Record<string, () => unknown>): unknown {
    return this[method]?.();
  }
  if (key) {
    Object.defineProperty(Disposing.prototype, key, {
      value: dispose,
      writable: true,
      configurable: true,
    });
  }
  return Disposing as new () => Type;
}

/** With `using`, `close()` is called at the end of the block. */
export const ClosedOnDispose: new () => Disposes = /* @__PURE__ */ disposingBy('dispose', 'close');

/** With `await using`, `close()` is awaited at the end of the block. */
export const ClosedOnAsyncDispose: new () => AsyncDisposes = /* @__PURE__ */ disposingBy(
  'asyncDispose',
  'close',
);

/** With `await using`, `stop()` is awaited at the end of the block. */
export const StoppedOnAsyncDispose: new () => AsyncDisposes = /* @__PURE__ */ disposingBy(
  'asyncDispose',
  'stop',
);
