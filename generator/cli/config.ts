import { dirname, isAbsolute, join } from 'node:path';
import type { OutputOptions } from '../api/package';
import type { Level } from '../diff/change';
import { disk } from '../read/file-source';
import { Diagnostics } from '../support/diagnostics';
import type { Flags } from './flags';

export const CONFIG_FILE = 'aping-gen.config.json';

export interface Settings extends OutputOptions {
  failOn?: Level | 'never';
  accept?: string[];
}

type Config = Omit<Settings, 'idl' | 'errata' | 'onPath'> & {
  idl?: string | string[];
  errata?: string | boolean;
};

async function readConfig(path: string): Promise<Config> {
  const { readJsonFile } = await import('../read/json-file');
  const diagnostics = new Diagnostics();
  const config = readJsonFile<Config>(disk, path, 'config', diagnostics)?.content ?? {};
  diagnostics.throwIfErrors();
  const locate = (file: string): string => (isAbsolute(file) ? file : join(dirname(path), file));
  const { idl, out, errata } = config;
  return {
    ...config,
    idl: idl && [idl].flat().map(locate),
    out: out && locate(out),
    errata: typeof errata === 'string' ? locate(errata) : errata,
  };
}

/** The flags, with the config file filling in whatever they leave out. */
export async function settingsFrom(flags: Flags): Promise<Settings> {
  const hasConfig = flags.config !== undefined || disk.status(CONFIG_FILE) !== undefined;
  const config = hasConfig ? await readConfig(flags.config ?? CONFIG_FILE) : {};
  const errata = flags.errata ?? config.errata;
  return {
    idl: flags.idl ?? [config.idl ?? []].flat(),
    out: flags.out ?? config.out,
    packageName: flags.packageName ?? config.packageName,
    packageVersion: flags.packageVersion ?? config.packageVersion,
    packageJson: config.packageJson,
    sourceOnly: flags.sourceOnly ?? config.sourceOnly,
    without: flags.without ?? config.without,
    errata: errata === true ? undefined : errata,
    failOn: flags.failOn ?? config.failOn,
    // One more reviewed change must not bring back those that the file has accepted.
    accept: [...(config.accept ?? []), ...(flags.accept ?? [])],
  };
}
