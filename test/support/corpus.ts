import { dirname, join, resolve } from 'node:path';
import { listFiles, readJson } from './files';

const CORPUS = process.env.APING_CORPUS;

/** For tests of outside data, which show as skipped unless APING_CORPUS names its folder. */
export const corpusTest = CORPUS ? test : test.skip;

export function corpusPath(...segments: string[]) {
  return resolve(CORPUS ?? '', ...segments);
}

export function recordings(kind: 'requests' | 'responses') {
  const folder = corpusPath('recorded', kind);
  return listFiles(folder).map((path) => ({
    operation: dirname(path),
    body: readJson(join(folder, path)),
  }));
}
