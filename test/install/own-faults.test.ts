import { appendFileSync, cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { IDL, readText, readTree, ROOT, tempFolder } from '../support/files';
import { run } from '../support/processes';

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
  expect(code).toBe(2);
  expect(stderr).toEqual(expect.stringContaining('own templates/features/heartbeat/keeper.ts'));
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
