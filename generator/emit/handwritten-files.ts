import { posix } from 'node:path';
import { rewriteSpecifiers } from './code/specifiers';
import type { Feature } from './features';
import { GENERATED_NOTICE, type RenderedFile } from './file';
import { listTemplateFiles, readTemplateFile } from './templates';

function sourcesIn(folder: string): RenderedFile[] {
  return listTemplateFiles(folder)
    .filter((path) => path.endsWith('.ts'))
    .map((path) => ({
      path: `src/${path}`,
      content: `// ${GENERATED_NOTICE}\n\n${readTemplateFile(path)}`,
      formatting: 'none',
    }));
}

/** A feature imports the package by name, as a user would; inside it, that becomes a path. */
function featureFiles({ name, interfaces }: Feature): RenderedFile[] {
  return sourcesIn(`features/${name}`).map(({ path, content }) => {
    const toPath = (specifier: string): string => {
      const [scope, subpath = '', ...rest] = specifier.split('/');
      if (scope !== 'betfair-aping') return specifier;
      const target = posix.join('/src', interfaces.get(subpath)?.folder ?? subpath, ...rest);
      return posix.relative(posix.dirname(`/${path}`), target);
    };
    return { path, content: rewriteSpecifiers(content, toPath), formatting: 'none' };
  });
}

/** The runtime and the features, which are copied rather than rendered. */
export function handwrittenFiles(features: readonly Feature[]): RenderedFile[] {
  return [...sourcesIn('runtime'), ...features.flatMap(featureFiles)];
}
