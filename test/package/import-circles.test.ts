import { posix } from 'node:path';
import { listFiles, readText, ROOT } from '../support/files';

/** The first circle of imports that there is among these modules. Imports of types count too. */
function circleAmong(sources: Map<string, string>) {
  const cleared = new Set<string>();
  const search = (path: string, trail: string[]): string[] | undefined => {
    if (trail.includes(path)) return [...trail.slice(trail.indexOf(path)), path];
    if (cleared.has(path)) return undefined;
    for (const [, specifier] of sources.get(path)?.matchAll(/from '(\.[^']*)'/g) ?? []) {
      const circle = search(posix.join(posix.dirname(path), specifier!), [...trail, path]);
      if (circle) return circle;
    }
    cleared.add(path);
    return undefined;
  };
  return [...sources.keys()].map((path) => search(path, [])).find(Boolean);
}

test.each(['generator', 'templates'])('no module of %s imports itself by way of others', (name) => {
  const paths = listFiles(posix.join(ROOT, name)).filter((path) => /\.tsx?$/.test(path));
  const sources = new Map(
    paths.map((path) => [path.replace(/\.tsx?$/, ''), readText(ROOT, name, path)]),
  );
  expect(sources.size).toBeGreaterThan(100);
  expect(circleAmong(sources)).toBeUndefined();
});

test('a circle would be found', () => {
  const sources = new Map([
    ['a/one', "import { two } from './two';"],
    ['a/two', "import type { One } from '../a/one';"],
  ]);
  expect(circleAmong(sources)).toEqual(['a/one', 'a/two', 'a/one']);
});
