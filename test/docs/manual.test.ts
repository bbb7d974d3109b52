import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { programTest } from '../support/archives';
import { cli } from '../support/command';
import { IDL, readText, ROOT, tempFolder, writeTree } from '../support/files';
import { run } from '../support/processes';
import { simulateCommand } from '../support/simulate';
import { blocks, BOT, furnish, PAGES, tokensOf } from './pages';

test('the steps of the first bot are the whole example, in order', () => {
  const codeOf = (text: string) =>
    text.split('\n').filter((line) => line.trim() !== '' && !line.startsWith('//'));
  expect(blocks('ts part').flatMap(({ text }) => codeOf(text))).toEqual(codeOf(BOT));
});

programTest('the curl commands control a simulator', async () => {
  const { address } = await simulateCommand(['--tls', '--demo']);
  const { text } = blocks('sh').find((block) => block.text.startsWith('curl'))!;
  expect(
    await run('sh', ['-ec', text], ROOT, { CONTROL: address.control, no_proxy: '*' }),
  ).toMatchObject({ code: 0 });
});

test('the sample outputs are what the commands print', async () => {
  const folder = await furnish(tempFolder());
  const xml = readText(IDL, 'SportsAPING.xml').replace(
    /(<dataType name="Runner">[^]*?name="handicap" type="\w+") mandatory="true"/,
    '$1',
  );
  writeTree(folder, { 'downloads/SportsAPING.xml': xml });
  const printed =
    (await cli(folder, 'diff', 'idl', 'downloads')).stdout +
    (await cli(folder, 'audit', 'recordings', '--no-errata')).stdout;
  for (const { text } of blocks('text')) expect(printed).toContain(text);
});

test.each(blocks('json'))('a JSON sample in $page is accepted', async ({ text }) => {
  const { interfaces } = JSON.parse(text);
  const sideFile = Array.isArray(interfaces?.SportsAPING) ? 'idl/errata.json' : 'idl/services.json';
  const folder = tempFolder({
    'idl/SportsAPING.xml': readText(IDL, 'SportsAPING.xml'),
    [interfaces ? sideFile : 'aping-gen.config.json']: text,
  });
  expect(await cli(folder, 'lint')).toMatchObject({ code: 0, stderr: '' });
});

test.each(PAGES)('the links and source paths in %s lead somewhere', (page) => {
  const anchorsOf = (target) =>
    tokensOf(target, 'heading').map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\w ]/g, '')
        .replaceAll(' ', '-'),
    );
  const brokenLinks = tokensOf(page, 'link').filter(({ href }) => {
    const [path, anchor] = href.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  const brokenPaths = tokensOf(page, 'codespan').filter(
    ({ text }) => /^(generator|templates)\/[^*]+$/.test(text) && !existsSync(join(ROOT, text)),
  );
  expect([...brokenLinks, ...brokenPaths].map(({ raw }) => raw)).toEqual([]);
});
