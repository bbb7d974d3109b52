import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildPackage } from '../api/package';
import type { OutputFile } from '../emit/file';
import { renderPackage } from '../emit/render';
import { checkRequestFor } from '../emit/type-check-cache';
import { DEFAULT_IDENTITY } from '../emit/views/package';
import type { InputOptions } from '../model/load';
import type { Model } from '../model/model';
import type { ControlledSimulator } from '../simulate/controls';
import { cachedBuild } from './build-cache';

type Method = (params: object, options?: object) => Promise<unknown>;

export type Client = Record<string, Record<string, Method> | undefined> & {
  getSessionToken(): string | undefined;
  close(): void;
};

export interface Exchange {
  url: string;
  clientOptions: object;
  close(): Promise<void>;
}

/** As much of the generated package as the explorer uses. Its types depend on the model. */
export interface BuiltPackage {
  BetfairClient: new (options: object) => Client;
  testing(): {
    startFakeExchange(): Promise<Exchange>;
    startSimulator?(options: object): Promise<Exchange & ControlledSimulator>;
  };
}

/** The sources are kept too, since a bundle that is made from them runs faster. */
async function compile(files: readonly OutputFile[]): Promise<OutputFile[]> {
  const { transform } = await import('esbuild');
  const sources = files.filter(({ path }) => path.endsWith('.ts'));
  const scripts = sources.map(async ({ path, content }) => ({
    path: path.replace(/ts$/, 'js'),
    content: (await transform(content, { loader: 'ts', format: 'cjs', target: 'es2022' })).code,
  }));
  return [
    ...sources.map(({ path, content }) => ({ path: `typescript/${path}`, content })),
    ...(await Promise.all(scripts)),
    { path: 'package.json', content: '{ "type": "commonjs" }' },
  ];
}

/** Builds the package for the model at hand, or finds it built. Returns its two folders. */
export async function builtModules(
  model: Model,
  input: InputOptions,
): Promise<{ scripts: string; sources: string }> {
  const { files } = renderPackage(model, DEFAULT_IDENTITY);
  const sources = files.filter(({ path }) => path.endsWith('.ts'));
  const folder = await cachedBuild(sources, async () =>
    checkRequestFor(sources).sources.length === 0
      ? compile(sources)
      : (await buildPackage(input, compile)).files,
  );
  return { scripts: join(folder, 'src'), sources: join(folder, 'typescript', 'src') };
}

/** Generates the client and the simulator for the model at hand, and loads them. */
export async function loadPackage(model: Model, input: InputOptions): Promise<BuiltPackage> {
  const load = createRequire(join((await builtModules(model, input)).scripts, 'index.js'));
  return {
    BetfairClient: (load('./index') as BuiltPackage).BetfairClient,
    testing: () => load('./testing') as ReturnType<BuiltPackage['testing']>,
  };
}
