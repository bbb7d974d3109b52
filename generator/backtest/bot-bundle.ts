import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type BuildFailure, type OnResolveArgs, type Plugin } from 'esbuild';
import type { BacktestWarning } from '../../templates/runtime/results/backtest-result';
import { InputError } from '../support/diagnostics';
import { bundleBanner, withOwnPlace } from './own-place';

export interface BundleRequest {
  botPath: string;
  /** Where the bundle is written. */
  folder: string;
  /** The name by which a bot imports the generated package. */
  packageName: string;
  /** Gives the folder of a package to stand in when none is installed. */
  standIn(): Promise<string>;
}

export interface BundledBot {
  bundle: string;
  /** The bot's own files, without the package and whatever else is installed. */
  files: string[];
  warnings: BacktestWarning[];
}

const IN_NODE_MODULES = `${sep}node_modules${sep}`;
const READS_REAL_TIME = /^(?!\s*(\/\/|\/?\*)).*\b(Date\.now\(\)|new Date\(\))/;

/** The folder of the generated package's modules, if this file is one of its entry points. */
function packageFolderOf(file: string): string | undefined {
  const extension = extname(file);
  // An interface's entry point is one folder down.
  const folders = [
    dirname(file),
    ...(basename(file, extension) === 'index' ? [dirname(dirname(file))] : []),
  ];
  return folders.find(
    (folder) =>
      existsSync(join(folder, 'runtime')) && existsSync(join(folder, `services${extension}`)),
  );
}

/** The module that the workers use. A package of release 3 has its functions only in the public one. */
function workerModuleIn(folder: string, extension: string): string | undefined {
  return [join('features', 'backtest', 'internal'), 'backtest']
    .map((name) => join(folder, name + extension))
    .find((path) => existsSync(path));
}

/** Compiles a bot together with the backtester of the very package that the bot imports. */
class BotBundler {
  /** The folder of each copy of the package that the bot reaches, and the extension of its modules. */
  readonly #packages = new Map<string, string>();
  readonly #botPath: string;
  #hasFoundPackage = false;
  #standIn: Promise<string> | undefined;

  constructor(private readonly request: BundleRequest) {
    this.#botPath = realpathSync(request.botPath);
  }

  /** Gives the bot's own files. */
  async bundle(): Promise<string[]> {
    const botLine = `export const loadBot = () => import(${JSON.stringify(this.#botPath)});`;
    await this.#build(botLine);
    // A bot may import only types, which leave no trace.
    if (this.#packages.size === 0) {
      await this.#build(`import ${JSON.stringify(this.request.packageName)};`);
    }
    const [folder = dirname(this.#botPath), other] = this.#packages.keys();
    if (other !== undefined) {
      throw InputError.of(`the bot imports two copies of the package, in ${folder} and ${other}`);
    }
    const extension = this.#packages.get(folder);
    const module = extension && workerModuleIn(folder, extension);
    if (!module) {
      throw InputError.of(
        `the package in ${folder} has no backtest; generate it again, and do not leave that feature out`,
      );
    }
    this.#hasFoundPackage = true;
    const files = await this.#build(
      `${botLine} export * as backtesting from ${JSON.stringify(module)};`,
    );
    return files.filter((file) => !file.startsWith(folder + sep) && existsSync(file));
  }

  async #build(contents: string): Promise<string[]> {
    const { metafile } = await build({
      stdin: { contents, resolveDir: dirname(this.#botPath) },
      outfile: join(this.request.folder, 'bot.mjs'),
      absWorkingDir: process.cwd(),
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      // With this, a package resolves to the file that Node.js would choose.
      conditions: [],
      banner: { js: bundleBanner(this.#botPath) },
      metafile: true,
      sourcemap: true,
      sourcesContent: false,
      logLevel: 'silent',
      plugins: [this.#plugin],
    }).catch((error: unknown) => {
      throw compileError(error);
    });
    return Object.keys(metafile.inputs).map((file) => resolve(file));
  }

  readonly #plugin: Plugin = {
    name: 'bot',
    setup: (bundler) => {
      bundler.onResolve({ filter: /./ }, async (args) => {
        if (args.pluginData === this || this.#isWithinPackage(args)) return undefined;
        const { kind, importer, resolveDir } = args;
        const found = await bundler.resolve(args.path, {
          kind,
          importer,
          resolveDir,
          pluginData: this,
        });
        if (found.external) return undefined;
        const path = found.errors.length === 0 ? found.path : await this.#inStandIn(args.path);
        if (path === undefined) return undefined;
        const packageFolder = packageFolderOf(path);
        if (packageFolder) this.#packages.set(packageFolder, extname(path));
        // A build that only looks for the package need not go into it.
        if (packageFolder && !this.#hasFoundPackage) return { path, external: true };
        // Left to esbuild, a file keeps its tsconfig.json and its package's type.
        if (!this.#isInstalled(args, path)) return found.errors.length === 0 ? undefined : { path };
        return { path: kind === 'require-call' ? path : pathToFileURL(path).href, external: true };
      });
      bundler.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => {
        const contents = await withOwnPlace(path);
        return contents === undefined ? undefined : { contents };
      });
    },
  };

  /** The package's own imports are many, and need nothing of us. */
  #isWithinPackage({ importer }: OnResolveArgs): boolean {
    return [...this.#packages.keys()].some(
      (folder) =>
        importer.startsWith(join(folder, 'runtime', sep)) ||
        importer.startsWith(join(folder, 'features', sep)),
    );
  }

  /** Installed JavaScript is loaded from where it is, since it may hold native code or data files. */
  #isInstalled({ path: specifier }: OnResolveArgs, path: string): boolean {
    if (path === this.#botPath || !path.includes(IN_NODE_MODULES) || !/\.[cm]?js$/.test(path)) {
      return false;
    }
    return (
      isAbsolute(specifier) || !specifier.startsWith('.') || packageFolderOf(path) !== undefined
    );
  }

  async #inStandIn(specifier: string): Promise<string | undefined> {
    const { packageName } = this.request;
    if (specifier !== packageName && !specifier.startsWith(`${packageName}/`)) return undefined;
    this.#standIn ??= this.request.standIn().then((folder) => realpathSync(folder));
    const module = join(await this.#standIn, specifier.slice(packageName.length + 1) || 'index');
    return [`${module}.ts`, join(module, 'index.ts')].find((path) => existsSync(path));
  }
}

function realTimeWarnings(file: string): BacktestWarning[] {
  const index = readFileSync(file, 'utf8')
    .split('\n')
    .findIndex((line) => READS_REAL_TIME.test(line));
  const message = `${relative('.', file)}:${index + 1}: Date.now() and new Date() are not the recording's time; use client.clock.now()`;
  return index < 0 ? [] : [{ code: 'REAL_DATE', message, count: 1 }];
}

function compileError(error: unknown): unknown {
  const [first] = (error as Partial<BuildFailure>).errors ?? [];
  if (!first) return error;
  if (first.detail instanceof InputError) return first.detail;
  const place = first.location ? `${first.location.file}:${first.location.line}: ` : '';
  return InputError.of(`the bot cannot be compiled: ${place}${first.text}`);
}

/** Writes one module that holds a bot and its backtester, for `importBundle`. */
export async function bundleBot(request: BundleRequest): Promise<BundledBot> {
  if (!existsSync(request.botPath)) throw InputError.of(`${request.botPath}: no such file`);
  const files = await new BotBundler(request).bundle();
  // The generator is compiled to CommonJS, which turns its own import() into require().
  const bundle = join(request.folder, 'import-bot.cjs');
  writeFileSync(bundle, "module.exports = import('./bot.mjs');");
  return { bundle, files, warnings: files.flatMap(realTimeWarnings) };
}
