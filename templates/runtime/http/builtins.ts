import type * as crypto from 'node:crypto';
import type * as http from 'node:http';
import type * as https from 'node:https';
import { createRequire } from 'node:module';
import type * as os from 'node:os';
import type * as tls from 'node:tls';
import type * as zlib from 'node:zlib';

interface Builtins {
  crypto: typeof crypto;
  http: typeof http;
  https: typeof https;
  os: typeof os;
  tls: typeof tls;
  zlib: typeof zlib;
}

const loaded: Partial<Builtins> = {};

/** Loads a module of Node.js on first use. Together these take a third of the time to import us. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // `getBuiltinModule` came with Node.js 20.16.
  return (loaded[name] ??= (process.getBuiltinModule?.(name) ??
    createRequire('/')(name)) as Builtins[Name]);
}
