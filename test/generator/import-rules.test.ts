import { ROOT } from '../support/files';
import { run } from '../support/processes';

// ESLint loads its config with import(), which Jest's sandbox lacks.
const LINT = `import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });
for (const [filePath, text] of JSON.parse(process.env.CASES)) {
  const code = text.includes('(') ? text : \`export * from '\${text}';\`;
  const [{ messages }] = await eslint.lintText(code, { filePath });
  console.log(messages.some(({ ruleId }) => ruleId.startsWith('no-restricted-')));
}`;

test('ESLint holds each layer to the direction of imports, and the package to its clock', async () => {
  const cases = [
    ['templates/runtime/config/x.ts', '../session/session', true],
    ['templates/runtime/session/x.ts', '../config/options', false],
    ['templates/runtime/call/x.ts', '../../sports/types', true],
    ['templates/runtime/call/x.ts', 'betfair-aping/sports', true],
    ['templates/runtime/market/x.ts', 'node:fs', true],
    ['templates/features/fake/x.ts', '../../runtime/index', true],
    ['templates/features/fake/x.ts', '../stream/internal', true],
    ['templates/features/fake/x.ts', 'betfair-aping/runtime/session/logins', true],
    ['templates/features/fake/x.ts', 'betfair-aping/runtime/entries/client', false],
    ['templates/features/stream/x.ts', 'betfair-aping/features/simulator/internal', true],
    ['templates/features/backtest/x.ts', 'betfair-aping/features/stream/internal', false],
    ['templates/features/backtest/x.ts', 'betfair-aping/features/stream/live/stream', true],
    ['templates/features/stream/x.ts', 'Date.now();', true],
    ['templates/features/stream/x.ts', 'new Date();', true],
    ['templates/runtime/call/x.ts', 'Math.random();', true],
    ['templates/runtime/call/x.ts', 'setTimeout(String);', true],
    ['templates/runtime/call/x.ts', 'node:timers/promises', true],
    ['templates/runtime/session/file-lock.ts', 'Date.now();', false],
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
  expect(stdout.trim().split('\n')).toEqual(cases.map((row) => String(row[2])));
  expect(stderr).toBe('');
});
