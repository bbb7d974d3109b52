import { createRequire } from 'node:module';
import { join } from 'node:path';
import { identityOf } from '../api/identity';
import { buildPackage } from '../api/package';
import type { OutputFile } from '../emit/file';
import { renderPackage } from '../emit/render';
import type { InputOptions } from '../model/load';
import type { Model } from '../model/model';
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
    startSimulator?(options: object): Promise<Exchange>;
  };
}

async function compile(files: readonly OutputFile[]): Promise<OutputFile[]> {
  const { ts } = await import('ts-morph');
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const scripts = files
    .filter(({ path }) => path.endsWith('.ts'))
    .map(({ path, content }) => ({
      path: path.replace(/ts$/, 'js'),
      content: ts.transpileModule(content, { compilerOptions }).outputText,
    }));
  return [...scripts, { path: 'package.json', content: '{ "type": "commonjs" }' }];
}

/** Generates the client and the simulator for the model at hand, and loads them. */
export async function loadPackage(model: Model, input: InputOptions): Promise<BuiltPackage> {
  const sources = renderPackage(model, identityOf({})).files.filter(({ path }) =>
    path.endsWith('.ts'),
  );
  const folder = await cachedBuild(sources, async () => (await buildPackage(input, compile)).files);
  const load = createRequire(join(folder, 'src', 'index.js'));
  return {
    BetfairClient: (load('./index') as BuiltPackage).BetfairClient,
    testing: () => load('./testing') as ReturnType<BuiltPackage['testing']>,
  };
}
