import { type Engine, type LineChannel, networkFor } from 'betfair-aping/runtime/entries/client';
import {
  ConfigurationError,
  type Origin,
  type Scheduler,
  warn,
} from 'betfair-aping/runtime/entries/core';
import {
  afterSocketReads,
  checkLineLimit,
  connectSocket,
} from 'betfair-aping/runtime/entries/lines';
import { MessageReader } from '../wire/message-reader';

/** What the parts of one stream share. */
export interface StreamContext {
  engine: Engine;
  clock: Scheduler;
  origin: Origin;
  appKey: string;
  maxLineBytes: number;
  reader: MessageReader;
  /** The wall clock, which goes on while the machine sleeps, less any jump backward. */
  now(): number;
  nextId(): number;
  connect(): LineChannel;
  /** Runs something once all that has arrived has been read. */
  afterReads(run: () => void): void;
}

export function contextOf(engine: Engine, maxLineBytes: number | undefined): StreamContext {
  const { settings, secrets } = engine;
  const {
    origins: { stream: origin },
    appKey,
    ca,
    clock,
  } = settings;
  if (!origin) {
    throw new ConfigurationError(
      'endpoints.api is set, so endpoints.stream must be too; a test must not reach the live stream',
    );
  }
  if (!appKey) throw new ConfigurationError('The stream needs the appKey option');
  if (settings.agent ?? settings.fetch) {
    warn('BETFAIR_OPTIONS', 'The stream connects directly, not through agent or fetch');
  }
  const network = networkFor(settings, origin);
  let lastId = 0;
  let latest = -Infinity;
  let jumpedBackMs = 0;
  return {
    engine,
    clock,
    origin,
    appKey,
    maxLineBytes: checkLineLimit(maxLineBytes),
    reader: new MessageReader(settings, secrets),
    now: () => {
      const reading = clock.now();
      if (reading + jumpedBackMs < latest) jumpedBackMs = latest - reading;
      latest = reading + jumpedBackMs;
      return latest;
    },
    nextId: () => ++lastId,
    connect: () => networkFor(settings, origin)?.connect(origin) ?? connectSocket(origin, ca),
    afterReads: network ? (run): void => run() : afterSocketReads,
  };
}

/** Runs something when a signal fires, and returns what stops listening. */
export function onAbort(signal: AbortSignal | undefined, run: () => void): () => void {
  if (signal && typeof signal.addEventListener !== 'function') {
    throw new ConfigurationError('signal must be an AbortSignal');
  }
  signal?.addEventListener('abort', run);
  return () => signal?.removeEventListener('abort', run);
}
