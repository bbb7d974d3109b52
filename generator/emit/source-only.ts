import { posix } from 'node:path';
import { rewriteSpecifiers } from './code/specifiers';
import { GENERATED_NOTICE, type RenderedFile } from './file';

/** An application's tsconfig.json may list no global types, as `tsc --init` leaves it. */
const NODE_TYPES = '/// <reference types="node" />';

/**
 * The package's sources, moved to the top of the output. Each import names its file in full, which
 * an ESM application needs and a CommonJS one accepts.
 */
export function sourcesOnly(files: readonly RenderedFile[]): RenderedFile[] {
  const paths = new Set(files.map(({ path }) => path));
  return files
    .filter(({ path }) => path.startsWith('src/'))
    .map(({ path, content, formatting }) => {
      const inFull = (specifier: string): string => {
        if (!specifier.startsWith('.')) return specifier;
        const isFile = paths.has(posix.join(posix.dirname(path), `${specifier}.ts`));
        return isFile ? `${specifier}.js` : `${specifier}/index.js`;
      };
      const source = rewriteSpecifiers(content, inFull);
      return {
        path: path.slice('src/'.length),
        content: /from 'node:/.test(source)
          ? source.replace(GENERATED_NOTICE, `$&\n${NODE_TYPES}`)
          : source,
        formatting,
      };
    });
}
