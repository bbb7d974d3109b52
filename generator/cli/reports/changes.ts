import { type Change, type Level, LEVELS } from '../../diff/change';
import type { DiffResult } from '../../diff/diff-models';
import { codeSpan, markdownText } from '../../emit/documents/markdown';
import { capitalise } from '../../support/text';
import { type Colour, paint } from '../terminal';

const COLOURS: Readonly<Record<Level, Colour>> = {
  breaking: 'red',
  additive: 'green',
  docs: 'cyan',
};

function groupsOf({ changes }: DiffResult): [Level, Change[]][] {
  const groups = LEVELS.map((level): [Level, Change[]] => [
    level,
    changes.filter((change) => change.level === level),
  ]);
  return groups.filter(([, group]) => group.length > 0);
}

function summaryOf(result: DiffResult): string {
  const counts = groupsOf(result).map(([level, group]) => `${group.length} ${level}`);
  return `${counts.length > 0 ? `Changes: ${counts.join(', ')}` : 'No changes'}. Version bump: ${result.bump}.`;
}

/** The operations worth naming: those that a change reaches through a type. */
function reachedBy({ level, operations, path }: Change): string[] {
  return level === 'docs' ? [] : operations.filter((name) => name !== path.split('.')[1]);
}

export function changesAsText(result: DiffResult): string {
  const sections = groupsOf(result).flatMap(([level, group]) => [
    paint(COLOURS[level], capitalise(level)),
    ...group.map((change) => {
      const reached = reachedBy(change).join(', ');
      return `  ${change.path}: ${change.message} [${change.rule}]${reached && `\n    Affects ${reached}`}`;
    }),
    '',
  ]);
  return [...sections, summaryOf(result)].join('\n');
}

export function changesAsMarkdown(result: DiffResult): string {
  const sections = groupsOf(result).map(([level, group]) => {
    const items = group.map((change) => {
      const reached = reachedBy(change).map(codeSpan).join(', ');
      const message = markdownText(change.message.replace(/\s+/g, ' '));
      return `- ${codeSpan(change.path)}: ${message} (${codeSpan(change.rule)})${reached && ` Affects ${reached}.`}`;
    });
    const list = items.join('\n');
    // New XML can reword hundreds of descriptions, which must not bury the rest.
    const body =
      level === 'docs' ? `<details><summary>Show</summary>\n\n${list}\n\n</details>` : list;
    return `### ${capitalise(level)}\n\n${body}`;
  });
  return ['## API changes', summaryOf(result), ...sections].join('\n\n');
}
