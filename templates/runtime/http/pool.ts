import type { Agent, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { systemClock } from '../support/clock';
import { builtin } from './builtins';

/** Betfair closes idle sockets at three minutes; closing first avoids writing into a dead one. */
const MAX_IDLE_MS = 150_000;
const HINT_MARGIN_MS = 1000;

export function idleSocketsOf({ freeSockets }: Agent): Socket[] {
  return Object.values(freeSockets ?? {}).flatMap((sockets) => sockets ?? []);
}

/** Connections kept alive. Their age is checked before use, which costs less than a timer on each. */
export class Pool {
  readonly #agent: Agent;
  readonly #expiries = new WeakMap<Socket, number>();
  /** No idle socket expires before this. */
  #nextExpiry = Infinity;
  #hint: unknown;
  #idleMs = MAX_IDLE_MS;

  constructor(isSecure: boolean, ca?: Buffer) {
    this.#agent = isSecure
      ? new (builtin('https').Agent)({ keepAlive: true, ca })
      : new (builtin('http').Agent)({ keepAlive: true });
  }

  /** The agent, with no socket left in it that has stood too long. */
  get agent(): Agent {
    // Sockets age in real time, whatever the client's clock says, and also while the machine sleeps.
    const now = systemClock.now();
    if (now < this.#nextExpiry) return this.#agent;
    this.#nextExpiry = Infinity;
    for (const socket of idleSocketsOf(this.#agent)) {
      const expiry = this.#expiries.get(socket) ?? now;
      if (expiry <= now) socket.destroy();
      else this.#nextExpiry = Math.min(this.#nextExpiry, expiry);
    }
    return this.#agent;
  }

  /** Notes that a socket has given a whole reply. A server may say how long it will keep it. */
  release(socket: Socket, { headers: { 'keep-alive': hint } }: IncomingMessage): void {
    if (hint !== this.#hint) {
      const seconds = Number(/timeout=(\d+)/.exec(String(hint))?.[1] ?? Infinity);
      this.#idleMs = Math.min(MAX_IDLE_MS, seconds * 1000 - HINT_MARGIN_MS);
      this.#hint = hint;
    }
    const expiry = systemClock.now() + this.#idleMs;
    this.#expiries.set(socket, expiry);
    this.#nextExpiry = Math.min(this.#nextExpiry, expiry);
  }

  close(): void {
    this.#agent.destroy();
  }
}
