import { isDeepStrictEqual } from 'node:util';
import type { Operation, OperationSettings } from '../model/model';
import { compareDocs, type Level, pairByName, type Reporter } from './change';
import { compareFields } from './fields';
import { compareTypes, type Editions } from './type-change';

/** What it means for callers when a setting of `services.json` differs. */
function levelOfSetting(key: keyof OperationSettings, before: unknown, after: unknown): Level {
  if (key === 'reconcile' || key === 'guide' || key === 'helper') return 'docs';
  if (key === 'scope') return 'breaking';
  if (key === 'combinedLimit') return after === undefined ? 'additive' : 'breaking';
  if (key === 'paging') return before === undefined ? 'additive' : 'breaking';
  return 'additive';
}

function compareOperation(
  editions: Editions,
  before: Operation,
  after: Operation,
  reporter: Reporter,
): void {
  compareDocs(before, after, reporter);
  const reach = new Map([['request', [after.name]] as ['request', string[]]]);
  compareFields(editions, { before: before.parameters, after: after.parameters }, reach, reporter);
  compareDocs(before.response, after.response, reporter.at('response'));
  compareTypes(
    editions,
    { before: before.response.type, after: after.response.type },
    'reply',
    reporter.at('response'),
  );
  pairByName(before.exceptions, after.exceptions, {
    removed: ({ name }) =>
      reporter.report('throws-changed', 'docs', `It no longer declares ${name}.`),
    added: ({ name }) => reporter.report('throws-changed', 'additive', `It can now throw ${name}.`),
    kept: (was, is) => compareDocs(was, is, reporter.at(is.name)),
  });
  if (before.connected !== after.connected) {
    const message = after.connected
      ? 'It is now connected, so it loses its method.'
      : 'It is no longer connected, so it gains a method.';
    reporter.report('transport-changed', after.connected ? 'breaking' : 'additive', message);
  }
  for (const key of Object.keys({
    ...before.settings,
    ...after.settings,
  }) as (keyof OperationSettings)[]) {
    const [was, is] = [before.settings[key], after.settings[key]];
    if (isDeepStrictEqual(was, is)) continue;
    reporter.report(
      'setting-changed',
      levelOfSetting(key, was, is),
      `"${key}" changed in services.json.`,
    );
  }
}

export function compareOperations(editions: Editions, root: Reporter): void {
  const at = (name: string): Reporter => root.at(name, [name]);
  pairByName(editions.before.api.operations, editions.after.api.operations, {
    removed: ({ name }) =>
      at(name).report('operation-removed', 'breaking', 'The operation was removed.'),
    added: ({ name }) => at(name).report('operation-added', 'additive', 'The operation was added.'),
    kept: (before, after) => compareOperation(editions, before, after, at(after.name)),
  });
}
