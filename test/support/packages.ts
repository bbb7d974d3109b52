import { createReadStream, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createGunzip } from 'node:zlib';
import { generate, type GenerateOptions } from 'betfair-aping-gen';
import { transform } from 'esbuild';
import { extract } from 'tar-stream';
import { cleanUp } from './cleanup';
import { committedPackage, readText, ROOT, tempFolder, type Tree, writeTree } from './files';
import { nativeRequire } from './native.cjs';
import { always, plainServer, type Responder } from './plain-server';
import { run, succeed } from './processes';
import { sharedBuild } from './shared';

/** Generates a package, type check included, and makes its modules loadable. */
export async function loadGenerated(options: GenerateOptions) {
  const { files, ...loaded } = await generate(options);
  const scripts = await Promise.all(
    files
      .filter(({ path }) => path.endsWith('.ts'))
      .map(async ({ path, content }) => [
        path.replace(/ts$/, 'js'),
        (await transform(content, { loader: 'ts', format: 'cjs', target: 'es2022' })).code,
      ]),
  );
  const importModule = nativeRequire('node:module').createRequire(
    join(tempFolder(Object.fromEntries(scripts)), 'src', 'index.js'),
  );
  const connect = async (respond: Responder = always(null), more = {}) => {
    const { endpoints, requests } = await plainServer(respond);
    const client = new (importModule('./index').BetfairClient)({
      endpoints,
      responses: 'strict',
      ...more,
    });
    cleanUp(() => client.close());
    return { client, requests };
  };
  const text: Record<string, string> = Object.fromEntries(
    files.map(({ path, content }) => [path, content]),
  );
  return { ...loaded, text, importModule, connect };
}

export function generatedFrom(tree: Tree, options: GenerateOptions = {}) {
  return loadGenerated({ idl: [tempFolder(tree)], ...options });
}

export async function pack(folder: string, destination = tempFolder()) {
  const output = await succeed(
    'npm',
    ['pack', '--silent', '--pack-destination', destination],
    folder,
  );
  return join(destination, output.trim().split('\n').at(-1)!);
}

export async function tarballEntries(tarball: string) {
  const names: string[] = [];
  for await (const entry of createReadStream(tarball).pipe(createGunzip()).pipe(extract())) {
    names.push(entry.header.name.replace(/^package\//, ''));
    entry.resume();
  }
  return names.sort();
}

/** A new project, outside the checkout, with these things installed. */
export async function projectWith(...installArguments: string[]) {
  const folder = tempFolder({ 'package.json': '{ "private": true }' });
  await succeed('npm', ['install', '--no-audit', '--no-fund', ...installArguments], folder);
  return folder;
}

/** Packs the committed package with this project's compiler, and installs it with no network. */
export async function installCommittedPackage() {
  const tarball = await sharedBuild('packed', (destination) => {
    const source = tempFolder(committedPackage());
    symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
    return pack(source, destination);
  });
  return { tarball, project: await projectWith('--offline', tarball) };
}

/** Compiles programs full of type assertions against the package installed in `project`. */
export function typeCheckConsumer(
  project: string,
  tsc: string,
  resolution: 'nodenext' | 'bundler',
) {
  const programs = {
    released: readText(ROOT, 'test', 'released', 'types.ts.txt'),
    consumer: readText(ROOT, 'test', 'install', 'fixtures', 'consumer.ts.txt'),
  };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    types: [],
    module: resolution === 'bundler' ? 'esnext' : resolution,
    moduleResolution: resolution,
  };
  const extensions = resolution === 'bundler' ? ['ts'] : ['mts', 'cts'];
  const sources = Object.fromEntries(
    Object.entries(programs).flatMap(([name, text]) =>
      extensions.map((extension) => [`${name}.${extension}`, text]),
    ),
  );
  writeTree(project, {
    ...sources,
    'tsconfig.json': JSON.stringify({ compilerOptions, files: Object.keys(sources) }),
  });
  return run(tsc, ['-p', '.'], project);
}
