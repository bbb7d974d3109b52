import { TransportError } from '../errors/errors';

/** What a request fails with when it was taken back before any of it had left. */
export class RecalledError extends TransportError {
  constructor() {
    super('The request was taken back before it left', { kind: 'aborted', sent: false });
  }
}

/** Takes back a write that still waits for a connection. One that has left is not affected. */
export class Recall {
  #isRequested = false;
  #listener: (() => void) | undefined;

  get isRequested(): boolean {
    return this.#isRequested;
  }

  request(): void {
    this.#isRequested = true;
    this.#listener?.();
  }

  /** For the transport that holds the request. */
  onRequest(listener: () => void): void {
    this.#listener = listener;
  }
}
