import { posix } from 'node:path';
import { rewriteSpecifiers, specifiersIn } from './code/specifiers';
import type { Feature } from './features';
import { GENERATED_NOTICE, type OutputFile, type RenderedFile } from './file';
import { listTemplateFiles, readTemplateFile } from './templates';

let runtime: RenderedFile[] | undefined;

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

export function runtimeFiles(): RenderedFile[] {
  runtime ??= sourcesIn('runtime');
  return runtime;
}

/** The files of the runtime that these others import, directly or not. */
function runtimeNeededBy(importers: readonly OutputFile[]): RenderedFile[] {
  const unused = new Map(runtimeFiles().map((file) => [file.path, file]));
  const needed: RenderedFile[] = [];
  const visit = ({ path, content }: OutputFile): void => {
    for (const specifier of specifiersIn(content)) {
      const target = posix.join(posix.dirname(path), specifier);
      const file = unused.get(`${target}.ts`) ?? unused.get(`${target}/index.ts`);
      if (!file) continue;
      unused.delete(file.path);
      needed.push(file);
      visit(file);
    }
  };
  importers.filter(({ path }) => path.endsWith('.ts')).forEach(visit);
  return needed;
}

/** The features, and as much of the runtime as the package needs. Both are copied, not rendered. */
export function handwrittenFiles(
  features: readonly Feature[],
  rendered: readonly OutputFile[],
): RenderedFile[] {
  const copied = features.flatMap(featureFiles);
  return [...copied, ...runtimeNeededBy([...rendered, ...copied])];
}
