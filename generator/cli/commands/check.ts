import { check, DEFAULT_OUT } from '../../api/package';
import { countOf } from '../../support/text';
import { settingsFrom } from '../config';
import type { Flags } from '../flags';
import { tuneForShortRun } from '../short-run';
import { EXIT, print, printDiagnostics } from '../terminal';

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The `generate` command with the flags that this check was given. */
function mendingCommand({
  config,
  idl,
  out,
  errata,
  packageName,
  packageVersion,
  sourceOnly,
  without,
}: Flags): string {
  const given = {
    config,
    idl,
    out,
    errata,
    'package-name': packageName,
    'package-version': packageVersion,
    'source-only': sourceOnly,
    without,
  };
  const words = Object.entries(given).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return typeof value === 'boolean'
      ? [`--${value ? '' : 'no-'}${name}`]
      : [`--${name}`, value].flat();
  });
  return ['npx aping-gen generate', ...words.map(shellWord)].join(' ');
}

export async function runCheck(flags: Flags): Promise<number> {
  tuneForShortRun();
  const settings = await settingsFrom(flags);
  const out = settings.out ?? DEFAULT_OUT;
  const { differences, warnings } = await check(settings);
  printDiagnostics(warnings);
  if (differences.length === 0) {
    print(`${out} is up to date.`);
    return EXIT.fine;
  }
  const { describeDifference } = await import('../reports/difference');
  for (const difference of differences) print(describeDifference(out, difference));
  print(
    `${out} is out of date in ${countOf(differences.length, 'file')}. To mend it, run:\n  ${mendingCommand(flags)}`,
  );
  return EXIT.findings;
}
