import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { blocks, furnish } from '../docs/pages';
import { times } from '../support/async';
import { makeIdentity } from '../support/certificates';
import { fakeExchange } from '../support/clients';
import { CACHE, cli } from '../support/command';
import { committedPackage, readText, ROOT, tempFolder, writeTree } from '../support/files';
import { installCommittedPackage } from '../support/packages';
import { plainServer } from '../support/plain-server';
import { CLI, node, run, toolPath } from '../support/processes';

describe('the examples', () => {
  const examples = blocks('ts', 'js').map((block, index) => ({
    ...block,
    file: `example-${index}`,
  }));
  const env = {
    HTTPS_PROXY: 'http://127.0.0.1:9',
    BETFAIR_APP_KEY: 'fake-app-key',
    BETFAIR_USERNAME: 'fake-username',
    BETFAIR_PASSWORD: 'fake-password',
  };
  let project: string;
  let compiled: unknown;

  beforeAll(async () => {
    project = await furnish((await installCommittedPackage()).project);
    symlinkSync(ROOT, join(project, 'node_modules', 'betfair-aping-gen'));
    symlinkSync(
      join(ROOT, 'node_modules', 'https-proxy-agent'),
      join(project, 'node_modules', 'https-proxy-agent'),
    );
    const { cert, key } = makeIdentity('bot');
    const compilerOptions = {
      strict: true,
      module: 'nodenext',
      lib: ['es2023'],
      skipLibCheck: true,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules', '@types')],
    };
    // An example that would reach Betfair is pointed at the fake instead.
    const sources = examples.map(({ file, lang, text }) => [
      `${file}.m${lang}`,
      text.replace(
        /new BetfairClient\(\{(?!\s*\.\.\.exchange)/,
        '$& endpoints: exchange.endpoints,',
      ),
    ]);
    writeTree(project, {
      ...Object.fromEntries(sources),
      'package.json': '{ "type": "module" }',
      'client.crt': cert,
      'client.key': key,
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'globals.d.ts': `declare const client: import('betfair-aping').BetfairClient;
        declare const exchange: import('betfair-aping/testing').FakeExchange;`,
      'run.mjs': `import { BetfairClient } from 'betfair-aping';
        import { startFakeExchange } from 'betfair-aping/testing';
        globalThis.exchange = await startFakeExchange();
        globalThis.client = new BetfairClient(exchange.clientOptions);
        await import(process.env.EXAMPLE);
        await exchange.close();`,
    });
    compiled = await run(toolPath('tsc'), ['-p', '.'], project);
  });

  test('compile', () => {
    expect(compiled).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  test.each(examples)('$file of $page runs, and prints what it says', async ({ file, text }) => {
    const { code, stdout, stderr } = await node(project, 'run.mjs', {
      ...env,
      EXAMPLE: `./${file}.mjs`,
    });
    const promised = [...text.matchAll(/^ *console\.log\(.*\); \/\/ (.*[^.\n])$/gm)].map(
      (match) => match[1],
    );
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout.split('\n')).toEqual(expect.arrayContaining(promised));
  });

  test('with the shared token store, separate machines log in once, and once more on expiry', async () => {
    const exchange = await fakeExchange();
    const held = new Map();
    const commands = {
      get: (key) => held.get(key) ?? null,
      set: (key, value) => Boolean(held.set(key, value)),
      setIfAbsent: (key, value) => !held.has(key) && commands.set(key, value),
      deleteIfEqual: (key, value) => held.get(key) === value && held.delete(key),
    };
    const service = await plainServer(({ json: [name, ...args] }) => commands[name](...args));
    const { file } = examples.find(({ text }) => text.includes('function sharedTokenStore'))!;
    const { appKey, credentials, endpoints } = exchange;
    writeTree(project, {
      'machine.mjs': `import { BetfairClient } from 'betfair-aping';
        import { sharedTokenStore } from './${file}.mjs';
        const send = async (...command) => (await fetch('${service.url}', { method: 'POST', body: JSON.stringify(command) })).json();
        const keys = new Proxy({}, { get: (_, name) => (...args) => send(name, ...args) });
        const options = ${JSON.stringify({ appKey, credentials, endpoints })};
        await new BetfairClient({ ...options, tokenStore: sharedTokenStore(keys) }).account.getAccountFunds();`,
    });
    for (const logins of [1, 2]) {
      exchange.inject({ kind: 'delay', ms: 300, operation: 'login' });
      const results = await Promise.all(times(3, () => node(project, 'machine.mjs')));
      expect(results).toMatchObject(times(3, () => ({ code: 0, stderr: '' })));
      expect(exchange.callsTo('login')).toHaveLength(logins);
      exchange.expireSessions();
    }
  });
});

test('every aping-gen command runs, those of the workflows too', async () => {
  const folder = await furnish(tempFolder());
  const workflows = [
    ...blocks('yaml').map(({ text }) => text),
    readText(ROOT, '.github/workflows/ci.yml'),
  ];
  const scripts = [
    ...blocks('sh')
      .map(({ text }) => text)
      // These run until they are stopped, and no test may use --live.
      .map((text) => text.replace(/^.*(aping-gen (explore|simulate)|--live).*$/gm, ''))
      .filter((text) => text.includes('npx aping-gen')),
    ...workflows.flatMap((text) => text.match(/npx aping-gen .*/g)!),
  ];
  writeTree(folder, { 'aping-gen': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"` });
  chmodSync(join(folder, 'aping-gen'), 0o755);
  writeTree(join(folder, 'generated'), committedPackage());
  const env = { ...CACHE, BASE: 'main', GITHUB_STEP_SUMMARY: 'summary.md' };
  for (const script of new Set(scripts.flatMap((text) => text.split('\n')))) {
    // Only a line that needs a shell gets a process of its own.
    const [, plain] = /^npx aping-gen ([\w .@/-]+)$/.exec(script) ?? [];
    const result = plain
      ? await cli(folder, ...plain.split(' '))
      : await run('sh', ['-ec', script.replace('npx aping-gen', './aping-gen')], folder, env);
    expect({ script, ...result }).toMatchObject({ script, code: 0 });
  }
  expect(readText(folder, 'summary.md')).toContain('## API changes');
});
