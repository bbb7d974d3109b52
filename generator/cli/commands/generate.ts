import { DEFAULT_OUT, type OutputOptions, write } from '../../api/package';
import { countOf } from '../../support/text';
import { CONFIG_FILE, settingsFrom } from '../config';
import type { Flags } from '../flags';
import { tuneForShortRun } from '../short-run';
import { EXIT, paint, print, printDiagnostics, printFailure } from '../terminal';
import { watch } from '../watch';

const MOST_FILES_LISTED = 20;

async function generateOnce(options: OutputOptions): Promise<void> {
  const { model, warnings, written, removed, unchanged } = await write(options);
  printDiagnostics(warnings);
  if (written.length <= MOST_FILES_LISTED) {
    for (const path of written) print(`${paint('green', 'wrote')} ${path}`);
  }
  for (const path of removed) print(`${paint('red', 'removed')} ${path}`);
  const operations = model.interfaces.flatMap((api) => api.operations).length;
  const source = `${countOf(model.interfaces.length, 'interface')}, ${countOf(operations, 'operation')}`;
  const files = `${countOf(written.length, 'file')} written, ${removed.length} removed, ${unchanged.length} unchanged`;
  print(`${options.out ?? DEFAULT_OUT} (${source}): ${files}.`);
}

export async function runGenerate(flags: Flags): Promise<number> {
  tuneForShortRun();
  if (!flags.watch) {
    await generateOnce(await settingsFrom(flags));
    return EXIT.fine;
  }
  return watch(async (onPath) => {
    try {
      onPath(flags.config ?? CONFIG_FILE);
      const settings = await settingsFrom(flags);
      for (const path of settings.idl?.length ? settings.idl : ['idl']) onPath(path);
      await generateOnce({ ...settings, onPath });
    } catch (error) {
      printFailure(error);
    }
    print('Watching for changes; press Ctrl+C to stop.');
  });
}
