import { join } from 'node:path';
import { structuredPatch } from 'diff';
import type { Difference } from '../../output/compare';
import { countOf } from '../../support/text';
import { paint } from '../terminal';

const MAX_LINES = { stale: 80, missing: 6, 'left-over': 6 };
/** Finding the shortest diff of two unrelated files takes far too long. */
const MAX_EDITS = 1000;

function patchLines(actual: string, expected: string): string[] {
  const isWhole = actual === '' || expected === '';
  const patch = isWhole
    ? undefined
    : structuredPatch('', '', actual, expected, '', '', { context: 2, maxEditLength: MAX_EDITS });
  if (patch) {
    return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ]);
  }
  const [before = [], after = []] = [actual, expected].map((text) =>
    text === '' ? [] : text.trimEnd().split('\n'),
  );
  const [inBefore, inAfter] = [new Set(before), new Set(after)];
  return [
    ...before.filter((line) => !inAfter.has(line)).map((line) => `-${line}`),
    ...after.filter((line) => !inBefore.has(line)).map((line) => `+${line}`),
  ];
}

function colour(line: string): string {
  if (line.startsWith('@')) return paint('cyan', line);
  if (line.startsWith('+')) return paint('green', line);
  return line.startsWith('-') ? paint('red', line) : line;
}

/** A heading and a diff from what is on disk to what belongs there. */
export function describeDifference(
  out: string,
  { path, status, actual, expected }: Difference,
): string {
  const lines = patchLines(actual, expected);
  const shown = lines.slice(0, MAX_LINES[status]);
  const rest =
    lines.length > shown.length
      ? [`... and ${countOf(lines.length - shown.length, 'more line')}`]
      : [];
  return [paint('yellow', `${status}: ${join(out, path)}`), ...shown.map(colour), ...rest, ''].join(
    '\n',
  );
}
