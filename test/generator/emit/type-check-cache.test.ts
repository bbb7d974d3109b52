import { join } from 'node:path';
import { IDL, ROOT } from '../../support/files';
import { nativeRequire } from '../../support/native.cjs';

const load = (path: string) => nativeRequire(join(ROOT, 'dist/generator', path));

describe("the record of the build's type check", () => {
  const { model } = load('./index').parse({ idl: [IDL] });
  const { files } = load('./emit/render').renderPackage(
    model,
    load('./emit/views/package').DEFAULT_IDENTITY,
  );
  const pathsToCheck = (given) =>
    load('./emit/type-check-cache')
      .checkRequestFor(given)
      .sources.map(({ path }) => path);

  test('spares the compiler the very sources that passed', () => {
    expect(pathsToCheck(files)).toEqual([]);
  });

  test.each(['src/sports/types.ts', 'src/stream/enums.ts', 'src/features/market/hedge.ts'])(
    'never spares it a change to %s, or what depends on that',
    (changed) => {
      const edited = files.map((file) =>
        file.path === changed ? { ...file, content: `${file.content} ` } : file,
      );
      expect(pathsToCheck(edited)).toEqual(
        expect.arrayContaining([changed, 'src/features/simulator/simulator.ts']),
      );
    },
  );

  test('never spares it a missing file', () => {
    expect(pathsToCheck(files.filter(({ path }) => path !== 'src/sports/types.ts'))).toContain(
      'src/sports/client.ts',
    );
  });
});
