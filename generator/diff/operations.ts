import type { Operation } from '../model/model';
import { compareDocs, pairByName, type Reporter } from './change';
import { compareFields } from './fields';
import { compareSettings } from './settings';
import { compareTypes, type Editions } from './type-change';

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
  compareSettings(before.settings, after.settings, reporter);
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
