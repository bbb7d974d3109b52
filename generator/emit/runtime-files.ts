import { GENERATED_NOTICE, type RenderedFile } from './file';
import { listTemplateFiles, readTemplateFile } from './templates';

const HELPERS = 'runtime/helpers/';

/** The helpers asked for, and the files in their folder that they import. */
function helperPaths(helpers: readonly string[]): Set<string> {
  const paths = new Set(helpers.map((helper) => `${HELPERS}${helper}.ts`));
  for (const path of paths) {
    for (const [, name] of readTemplateFile(path).matchAll(/ from '\.\/([\w-]+)'/g)) {
      paths.add(`${HELPERS}${name}.ts`);
    }
  }
  return paths;
}

/** The handwritten part of the package, which is copied as it stands. */
export function runtimeFiles(helpers: readonly string[]): RenderedFile[] {
  const wanted = helperPaths(helpers);
  return listTemplateFiles('runtime')
    .filter((path) => path.endsWith('.ts') && (!path.startsWith(HELPERS) || wanted.has(path)))
    .map((path) => ({
      path: `src/${path}`,
      content: `// ${GENERATED_NOTICE}\n\n${readTemplateFile(path)}`,
      needsFormatting: false,
    }));
}
