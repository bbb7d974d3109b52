// The bundle lies in a temporary folder. This keeps each file's idea of where it is, so that a bot
// still finds the files and modules beside it.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import type { ts } from 'ts-morph';

const READS_OWN_PLACE = /import\.meta|__dirname|__filename|require\.resolve/;
const IMPORTS_VARIABLE = /\bimport\s*\((?!\s*(['"])[^'"]*\1\s*[,)])/;
/** Only the bundler can load these, which it does by the pattern of their paths. */
const ENDS_AS_TYPESCRIPT = /\.[cm]?ts['"`]$/;

/** Gives bundled CommonJS code a `require`, and each file a way to resolve from where it was. */
export function bundleBanner(botPath: string): string {
  return `import { createRequire as createBundleRequire, isBuiltin as isBundleBuiltin } from 'node:module';
import { pathToFileURL as bundlePathToUrl } from 'node:url';
const require = createBundleRequire(${JSON.stringify(botPath)});
function bundlePlaceAt(url) {
  const { resolve: resolvePath } = createBundleRequire(url);
  const resolveUrl = (name) => {
    if (/^(\\.{0,2}\\/|\\w+:)/.test(name)) return new URL(name, url).href;
    return isBundleBuiltin(name) ? 'node:' + name : bundlePathToUrl(resolvePath(name)).href;
  };
  return { resolvePath, resolveUrl, load: async (name, options) => import(resolveUrl(String(name)), options) };
}`;
}

/** Sends each `import()` of a computed name through the file's own place. */
async function withOwnImports(code: string): Promise<string> {
  const { ts } = await import('ts-morph');
  const file = ts.createSourceFile('bot.js', code, ts.ScriptTarget.Latest);
  const keywords: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      const [name] = node.arguments;
      const isComputed = name && !ts.isStringLiteralLike(name);
      if (isComputed && !ENDS_AS_TYPESCRIPT.test(name.getText(file))) {
        keywords.push(node.expression);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return keywords.reduceRight(
    (text, keyword) =>
      `${text.slice(0, keyword.getStart(file))}bundlePlace.load${text.slice(keyword.end)}`,
    code,
  );
}

/** A file as JavaScript that knows its place. Nothing if the file never asks for that. */
export async function withOwnPlace(path: string): Promise<string | undefined> {
  const source = readFileSync(path, 'utf8');
  const importsVariable = IMPORTS_VARIABLE.test(source);
  if (!importsVariable && !READS_OWN_PLACE.test(source)) return undefined;
  const [file, folder, url] = [path, dirname(path), pathToFileURL(path).href].map((text) =>
    JSON.stringify(text),
  ) as [string, string, string];
  // Unlike `transform`, a build reads the file's tsconfig.json.
  const { outputFiles } = await build({
    entryPoints: [path],
    absWorkingDir: process.cwd(),
    outdir: dirname(path),
    write: false,
    allowOverwrite: true,
    platform: 'node',
    sourcemap: 'inline',
    logLevel: 'silent',
    banner: { js: `const bundlePlace = bundlePlaceAt(${url});` },
    define: {
      'import.meta.url': url,
      'import.meta.filename': file,
      'import.meta.dirname': folder,
      'import.meta.resolve': 'bundlePlace.resolveUrl',
      'require.resolve': 'bundlePlace.resolvePath',
      __filename: file,
      __dirname: folder,
    },
  });
  const code = outputFiles[0]?.text ?? '';
  return importsVariable ? withOwnImports(code) : code;
}
