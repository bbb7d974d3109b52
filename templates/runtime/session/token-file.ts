import { promises as files } from 'node:fs';
import { builtin } from '../http/builtins';
import { parseJson } from '../support/json';
import { isList, isObject } from '../validation/primitives';
import { ignoring, withFileLock } from './file-lock';

/** Version 1 is a bare token. */
const FORMAT_VERSION = 2;

export interface StoredSession {
  host: string;
  /** A digest of the username. */
  account: string;
  token: string;
  /** Taken over from a bare token, which may have been another account's. */
  unproven?: true;
}

/** A bare token, or each account's own. */
export type TokenFileContent = string | StoredSession[];

function isStoredSession(value: unknown): value is StoredSession {
  return (
    isObject(value) && ['host', 'account', 'token'].every((key) => typeof value[key] === 'string')
  );
}

export async function readTokenFile(path: string): Promise<TokenFileContent> {
  const text = (await files.readFile(path, 'utf8').catch(ignoring('ENOENT')))?.trim();
  if (!text) return [];
  if (!text.startsWith('{')) return text;
  const { version, sessions } = Object(parseJson(text)) as Record<string, unknown>;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new Error(`${path} has format version ${version}, which needs a newer client`);
  }
  // A damaged file costs one login, and is then written afresh.
  return isList(sessions) ? sessions.filter(isStoredSession) : [];
}

/** Changes the file under a brief lock, so that two accounts cannot undo each other's writes. */
export function updateTokenFile(
  path: string,
  change: (content: TokenFileContent) => TokenFileContent,
  signal?: AbortSignal,
): Promise<void> {
  return withFileLock(
    `${path}.write.lock`,
    async () => {
      const content = change(await readTokenFile(path));
      if (content.length === 0) return files.rm(path, { force: true });
      const text =
        typeof content === 'string'
          ? content
          : JSON.stringify({ version: FORMAT_VERSION, sessions: content }, null, 2);
      const draft = `${path}.${builtin('crypto').randomUUID()}`;
      await files.writeFile(draft, text, { mode: 0o600 });
      await files.rename(draft, path);
    },
    signal,
  );
}
