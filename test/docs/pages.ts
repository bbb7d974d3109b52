import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { marked, type Tokens } from 'marked';
import { IDL, readText, ROOT, writeTree } from '../support/files';
import { git } from '../support/processes';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'generated/README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function tokensOf(page: string, type: string): any[] {
  const found: unknown[] = [];
  void marked.walkTokens(
    marked.lexer(readText(ROOT, page)),
    (token) => void (token.type === type && found.push(token)),
  );
  return found;
}

export function blocks(...languages: string[]) {
  return PAGES.flatMap((page) =>
    (tokensOf(page, 'code') as Tokens.Code[])
      .filter(({ lang }) => languages.includes(lang!))
      .map(({ lang, text }) => ({ page, lang, text })),
  );
}

export const BOT = readText(ROOT, 'docs/examples/bot.ts');

const BOOK = [
  {
    marketId: '1.1',
    isMarketDataDelayed: false,
    runners: [1, 2].map((selectionId) => ({ selectionId, handicap: 0, status: 'ACTIVE' })),
  },
];

/** Two races. The favourite wins the first at 2.5, and loses the second. */
const HISTORY = ['1.1', '1.2'].flatMap((id, race) => [
  {
    id,
    marketDefinition: { status: 'OPEN' },
    rc: [
      { id: 0, ltp: 2.5 },
      { id: 1, ltp: 4 },
    ],
  },
  { id, marketDefinition: { status: 'OPEN', inPlay: true }, rc: [{ id: 1, ltp: 1.1 }] },
  {
    id,
    marketDefinition: {
      status: 'CLOSED',
      runners: [0, 1].map((runner) => ({
        id: runner,
        status: runner === race ? 'WINNER' : 'LOSER',
      })),
    },
  },
]);

/** Turns a folder into the user's repository that the pages assume. */
export async function furnish(folder: string) {
  for (const name of ['idl', 'downloads']) cpSync(IDL, join(folder, name), { recursive: true });
  writeTree(folder, {
    'recordings/listMarketBook/today.jsonl': JSON.stringify(BOOK),
    'history/1.1': HISTORY.map(
      (change) => `${JSON.stringify({ op: 'mcm', pt: 1, mc: [change] })}\n`,
    ).join(''),
    'bot.ts': BOT,
    '.gitignore': 'node_modules',
  });
  await git(folder, 'init', '--initial-branch', 'main');
  await git(folder, 'add', '.');
  await git(folder, 'commit', '-m', 'First');
  return folder;
}
