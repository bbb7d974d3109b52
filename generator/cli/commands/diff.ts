import { diff, type Edition } from '../../api/analysis';
import { LEVELS } from '../../diff/change';
import { InputError } from '../../support/diagnostics';
import { type Settings, settingsFrom } from '../config';
import type { Flags } from '../flags';
import { changesAsMarkdown, changesAsText } from '../reports/changes';
import { EXIT, print, printDiagnostics } from '../terminal';

function editionsOf(
  { old, new: current, against }: Flags,
  { idl, errata }: Settings,
): [Edition, Edition] {
  if (against === undefined && old !== undefined && current !== undefined) {
    return [
      { idl: [old], errata },
      { idl: [current], errata },
    ];
  }
  if (against === undefined || current !== undefined) {
    throw InputError.of('diff takes OLD and NEW, or --against REVISION with at most one path');
  }
  const workingTree = { idl: old === undefined ? idl : [old], errata };
  return [{ ...workingTree, revision: against }, workingTree];
}

export async function runDiff(flags: Flags): Promise<number> {
  const settings = await settingsFrom(flags);
  const { warnings, ...result } = diff(...editionsOf(flags, settings), {
    without: settings.without,
  });
  printDiagnostics(warnings);
  if (flags.format === 'json') print(JSON.stringify(result, null, 2));
  else print(flags.format === 'markdown' ? changesAsMarkdown(result) : changesAsText(result));

  const { failOn = 'breaking' } = settings;
  const failing = failOn === 'never' ? [] : LEVELS.slice(0, LEVELS.indexOf(failOn) + 1);
  return result.changes.some(({ level }) => failing.includes(level)) ? EXIT.findings : EXIT.fine;
}
