import { loadModel } from '../../model/load';
import { countOf } from '../../support/text';
import { settingsFrom } from '../config';
import type { Flags } from '../flags';
import { EXIT, print, printDiagnostics } from '../terminal';

export async function runLint(flags: Flags): Promise<number> {
  const { model, warnings } = loadModel(await settingsFrom(flags));
  printDiagnostics(warnings);
  print(
    `Read ${countOf(model.interfaces.length, 'interface')}: 0 errors, ${countOf(warnings.length, 'warning')}.`,
  );
  return EXIT.fine;
}

export async function runModel(flags: Flags): Promise<number> {
  const { model, warnings } = loadModel(await settingsFrom(flags));
  printDiagnostics(warnings);
  print(JSON.stringify(model, null, 2));
  return EXIT.fine;
}
