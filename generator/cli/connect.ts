import { Connection } from '../explore/connection';
import { loadModel } from '../model/load';
import { settingsFrom } from './config';
import type { Flags } from './flags';
import { tuneForShortRun } from './short-run';
import { print, printDiagnostics } from './terminal';

/** Connects to the server that the flags choose, with a client for the XML that they name. */
export async function connect(flags: Flags): Promise<Connection> {
  tuneForShortRun();
  const { idl, errata } = await settingsFrom(flags);
  const { model, warnings } = loadModel({ idl, errata });
  printDiagnostics(warnings);
  const connection = await Connection.open(model, { idl, errata }, flags);
  if (connection.setup.target.kind === 'fake') {
    print(
      'This edition cannot carry the simulator, so a fake with empty replies stands in.',
      process.stderr,
    );
  }
  return connection;
}
