import { ROOT } from '../support/files';
import { run } from '../support/processes';

// ESLint loads its config with import(), which Jest's sandbox lacks.
const LINT = `import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });
for (const [filePath, from] of JSON.parse(process.env.CASES)) {
  const [{ messages }] = await eslint.lintText(\`export * from '\${from}';\`, { filePath });
  console.log(messages.some(({ ruleId }) => ruleId === 'no-restricted-imports'));
}`;

test('ESLint holds each layer to the direction of imports', async () => {
  const cases = [
    ['templates/runtime/config/x.ts', '../session/session', true],
    ['templates/runtime/session/x.ts', '../config/options', false],
    ['templates/runtime/call/x.ts', '../../sports/types', true],
    ['templates/runtime/call/x.ts', 'betfair-aping/sports', true],
    ['templates/runtime/market/x.ts', 'node:fs', true],
    ['templates/features/a/x.ts', '../../runtime/index', true],
    ['generator/model/x.ts', '../emit/plan', true],
    ['generator/model/x.ts', '../../templates/runtime/http/channel', true],
    ['generator/model/x.ts', '../../templates/runtime/support/json', false],
    ['generator/cli/x.ts', '../../generated/src', true],
  ];
  const { stdout, stderr } = await run(
    process.execPath,
    ['--input-type=module', '-e', LINT],
    ROOT,
    { CASES: JSON.stringify(cases) },
  );
  expect([stdout.trim().split('\n'), stderr]).toEqual([cases.map((row) => String(row[2])), '']);
});
