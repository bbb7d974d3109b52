import { appendFileSync, cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { IDL, readText, readTree, ROOT, tempFolder } from '../../support/files';
import { nativeRequire } from '../../support/native.cjs';
import { run } from '../../support/processes';

const load = (path: string) => nativeRequire(join(ROOT, 'dist/generator', path));

/** A copy of the built generator, whose templates a test can damage. */
function copyOfGenerator() {
  const folder = tempFolder();
  for (const part of ['dist', 'templates', 'idl', 'generator/schemas', 'package.json', 'LICENSE'])
    cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const project = tempFolder({ 'idl/HeartbeatAPING.xml': readText(IDL, 'HeartbeatAPING.xml') });
  const generate = () =>
    run(process.execPath, [join(folder, 'dist/generator/cli/main.js'), 'generate'], project);
  return { features: join(folder, 'templates/features'), project, generate };
}

test('a type error in a feature names our file, blames no XML, and writes nothing', async () => {
  const { features, project, generate } = copyOfGenerator();
  const before = readTree(project);
  appendFileSync(join(features, 'heartbeat/keeper.ts'), "export const wrong: number = 'text';\n");
  const { code, stderr } = await generate();
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining('own templates/features/heartbeat/keeper.ts'),
  ]);
  expect(stderr).not.toContain('edition');
  expect(readTree(project)).toEqual(before);
});

test.each([
  [
    '{ "exportedFrom": "testing", "interfaces": {}, "features": ["simulater"] }',
    /feature\.json.*features.*simulater/,
  ],
  ['{ "exportedFrom": "testing", "feature": [] }', /feature\.json.*"feature"/],
])('the feature.json %s is refused by file and key', async (text, message) => {
  const { features, generate } = copyOfGenerator();
  writeFileSync(join(features, 'backtest/feature.json'), text);
  expect(await generate()).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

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
