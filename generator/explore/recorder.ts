import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseJson } from '../../templates/runtime/support/json';
import type { Secrets } from '../../templates/runtime/support/secrets';
import { isList, isObject } from '../../templates/runtime/validation/primitives';
import { InputError, messageOf } from '../support/diagnostics';
import type { FoundOperation } from './catalogue';

const SECRET_FIELD = /(token|secret|password|app(lication)?_?key|authorisationCode|ssoid)$/i;

function hasSecretField(value: unknown): boolean {
  if (isList(value)) return value.some(hasSecretField);
  if (!isObject(value)) return false;
  return Object.entries(value).some(([key, item]) =>
    typeof item === 'string' ? SECRET_FIELD.test(key) : hasSecretField(item),
  );
}

/** Saves replies where `audit` reads them. */
export class Recorder {
  constructor(
    private readonly folder: string,
    private readonly secrets: Secrets,
  ) {
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw InputError.of(`cannot record to ${folder}: ${messageOf(error)}`);
    }
  }

  /** Says what became of the reply. It never throws, since the call has been made by now. */
  save({ operation, uniqueName }: FoundOperation, reply: string): string {
    const body = parseJson(reply);
    if (!isObject(body)) return 'Not recorded, as it is not a JSON-RPC reply.';
    // A bare string has no field name to go by, and the API hands out tokens that way.
    const mayHoldSecret =
      operation.secrets !== undefined ||
      typeof body.result === 'string' ||
      hasSecretField(body) ||
      this.secrets.redact(reply) !== reply;
    if (mayHoldSecret) return 'Not recorded, as it may hold a key or a token.';
    const name = `${new Date().toISOString().replace(/[:.]/g, '-')}-${randomBytes(3).toString('hex')}.json`;
    try {
      mkdirSync(join(this.folder, uniqueName), { recursive: true });
      writeFileSync(join(this.folder, uniqueName, name), `${reply}\n`, { mode: 0o600 });
      return `Recorded in ${join(this.folder, uniqueName, name)}`;
    } catch (error) {
      return `Not recorded: ${messageOf(error)}`;
    }
  }
}
