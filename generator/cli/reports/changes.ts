import { acceptEntryOf } from '../../diff/accept';
import { type Change, type Level, LEVELS } from '../../diff/change';
import type { DiffResult } from '../../diff/diff-models';
import { codeBlock, codeSpan, markdownText } from '../../emit/documents/markdown';
import { capitalise } from '../../support/text';
import { type Colour, paint } from '../terminal';

const COLOURS: Readonly<Record<Level, Colour>> = {
  breaking: 'red',
  additive: 'green',
  docs: 'cyan',
};

const HOW_TO_ACCEPT =
  'To accept a change that you have reviewed, give its flag, or add its PATH:RULE to "accept" in the config file:';

/** A name in the XML can hold anything, and the flag is there to be pasted into a shell. */
function acceptFlagsFor(changes: readonly Change[]): string[] {
  const quoted = (entry: string): string =>
    /^\w[\w.:-]*$/.test(entry) ? entry : `'${entry.replaceAll("'", "'\\''")}'`;
  return [...new Set(changes.map(acceptEntryOf))].map((entry) => `--accept ${quoted(entry)}`);
}

export function howToAccept(failing: readonly Change[]): string[] {
  return [HOW_TO_ACCEPT, ...acceptFlagsFor(failing).map((flag) => `  ${flag}`)];
}

function groupsOf({ changes }: DiffResult): [Level, Change[]][] {
  const groups = LEVELS.map((level): [Level, Change[]] => [
    level,
    changes.filter((change) => change.level === level),
  ]);
  return groups.filter(([, group]) => group.length > 0);
}

function summaryOf(result: DiffResult): string {
  const counts = groupsOf(result).map(([level, group]) => {
    const accepted = group.filter((change) => change.accepted).length;
    return `${group.length} ${level}${accepted > 0 ? ` (${accepted} accepted)` : ''}`;
  });
  return `${counts.length > 0 ? `Changes: ${counts.join(', ')}` : 'No changes'}. Version bump: ${result.bump}.`;
}

/** The operations worth naming: those that a change reaches through a type. */
function reachedBy({ level, operations, path }: Change): string[] {
  return level === 'docs' ? [] : operations.filter((name) => name !== path.split('.')[1]);
}

function messageOf({ message, accepted }: Change): string {
  return accepted ? `${message} Accepted.` : message;
}

/** `failing` are the changes that make the command fail. */
export function changesAsText(result: DiffResult, failing: readonly Change[]): string {
  const sections = groupsOf(result).flatMap(([level, group]) => [
    paint(COLOURS[level], capitalise(level)),
    ...group.map((change) => {
      const reached = reachedBy(change).join(', ');
      return `  ${change.path}: ${messageOf(change)} [${change.rule}]${reached && `\n    Affects ${reached}`}`;
    }),
    '',
  ]);
  const advice = failing.length > 0 ? [...howToAccept(failing), ''] : [];
  return [...sections, ...advice, summaryOf(result)].join('\n');
}

export function changesAsMarkdown(result: DiffResult, failing: readonly Change[]): string {
  const sections = groupsOf(result).map(([level, group]) => {
    const items = group.map((change) => {
      const reached = reachedBy(change).map(codeSpan).join(', ');
      const message = markdownText(messageOf(change).replace(/\s+/g, ' '));
      return `- ${codeSpan(change.path)}: ${message} (${codeSpan(change.rule)})${reached && ` Affects ${reached}.`}`;
    });
    const list = items.join('\n');
    // New XML can reword hundreds of descriptions, which must not bury the rest.
    const body =
      level === 'docs' ? `<details><summary>Show</summary>\n\n${list}\n\n</details>` : list;
    return `### ${capitalise(level)}\n\n${body}`;
  });
  // A code span would turn a tab or a line break in a name into a space.
  const flags = acceptFlagsFor(failing).join('\n');
  const advice = failing.length > 0 ? [HOW_TO_ACCEPT, codeBlock(flags)] : [];
  return ['## API changes', summaryOf(result), ...sections, ...advice].join('\n\n');
}
