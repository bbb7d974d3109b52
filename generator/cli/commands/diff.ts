import { diff, type Edition } from '../../api/analysis';
import { LEVELS } from '../../diff/change';
import { InputError } from '../../support/diagnostics';
import { type Settings, settingsFrom } from '../config';
import type { Flags } from '../flags';
import { changesAsMarkdown, changesAsText, howToAccept } from '../reports/changes';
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
    accept: settings.accept,
  });
  printDiagnostics(warnings);
  const { failOn = 'breaking' } = settings;
  const levels = failOn === 'never' ? [] : LEVELS.slice(0, LEVELS.indexOf(failOn) + 1);
  const failing = result.changes.filter(
    ({ level, accepted }) => levels.includes(level) && !accepted,
  );

  if (flags.format === 'markdown') print(changesAsMarkdown(result, failing));
  else if (flags.format !== 'json') print(changesAsText(result, failing));
  else {
    print(JSON.stringify(result, null, 2));
    if (failing.length > 0) print(howToAccept(failing).join('\n'), process.stderr);
  }
  return failing.length > 0 ? EXIT.findings : EXIT.fine;
}
