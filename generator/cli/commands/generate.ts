import { DEFAULT_OUT, type OutputOptions, write } from '../../api/package';
import { disk } from '../../read/file-source';
import { InputError } from '../../support/diagnostics';
import { countOf } from '../../support/text';
import { CONFIG_FILE, settingsFrom } from '../config';
import type { Flags } from '../flags';
import { tuneForShortRun } from '../short-run';
import { EXIT, paint, print, printDiagnostics, printFailure } from '../terminal';
import { watch } from '../watch';

const MAX_FILES_LISTED = 20;

async function generateOnce(options: OutputOptions): Promise<void> {
  const { model, warnings, written, removed, unchanged } = await write(options);
  printDiagnostics(warnings);
  if (written.length <= MAX_FILES_LISTED) {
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
  // Without one of these, a run would fall back on the bundled edition or the default settings.
  const relied = new Set<string>();
  return watch(async (onPath) => {
    const onInput = (path: string): void => {
      onPath(path);
      if (!/\.(xml|inc)$/i.test(path) && disk.status(path)) relied.add(path);
    };
    try {
      relied.forEach((path) => onPath(path));
      const gone = [...relied].find((path) => !disk.status(path));
      if (gone !== undefined) {
        throw InputError.of(
          `${gone} is gone, so the last good output is kept; restart to go on without it`,
        );
      }
      onInput(flags.config ?? CONFIG_FILE);
      const settings = await settingsFrom(flags);
      const idl = settings.idl?.length ? settings.idl : ['idl'];
      idl.forEach((path) => onInput(path));
      await generateOnce({
        ...settings,
        idl: idl.some((path) => relied.has(path)) ? idl : settings.idl,
        onPath: onInput,
      });
    } catch (error) {
      printFailure(error);
    }
    print('Watching for changes; press Ctrl+C to stop.');
  });
}
