import { XMLValidator } from 'fast-xml-parser';
import { type Position, startOf } from '../support/diagnostics';
import type { TextFile } from './text-file';

export type Prepared = { xml: string } | { problem: string; position: Position };

/** Finds the `>` that ends a DOCTYPE, past quoted text, comments and the internal subset. */
function endOfDoctype(text: string, start: number): number {
  const token = /"[^"]*"|'[^']*'|<!--[^]*?(?:-->|$)|[[\]>]/g;
  let depth = 0;
  token.lastIndex = start;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '[') depth++;
    else if (match[0] === ']') depth--;
    else if (match[0] === '>' && depth <= 0) return token.lastIndex;
  }
  return text.length;
}

/** The offset of the root element, past the declaration, comments and any DOCTYPE. */
function endOfProlog(text: string): number {
  const skippable = /\s+|<\?[^]*?(?:\?>|$)|<!--[^]*?(?:-->|$)/y;
  let offset = 0;
  for (;;) {
    skippable.lastIndex = offset;
    if (skippable.test(text)) offset = skippable.lastIndex;
    else if (/^<!doctype/i.test(text.slice(offset, offset + 9))) {
      offset = endOfDoctype(text, offset);
    } else return offset;
  }
}

function otherContent(text: string, root: string | undefined): string | undefined {
  if (text.trim() === '') return 'the file is empty';
  if (/^(html|head|body)$/i.test(root ?? '') || /^\s*<!doctype html/i.test(text)) {
    return 'this is an HTML page, not interface XML; download the raw file instead';
  }
  return undefined;
}

/**
 * Checks that the file is whole, well-formed XML, naming the everyday causes when it is not.
 * The prolog comes back blanked: offsets hold, and the parser never sees a DTD.
 */
export function prepareXml(file: TextFile): Prepared {
  const { text } = file;
  const start = endOfProlog(text);
  const root = /^<([^\s<>/]+)/.exec(text.slice(start, start + 200))?.[1];
  const problem = otherContent(text, root);
  if (problem) return { problem, position: startOf(file.name) };
  const end = file.positionAt(text.trimEnd().length);
  if (root === undefined) {
    return text.length - start <= 1
      ? { problem: 'the file is cut off before its first element', position: end }
      : { problem: 'this is not XML: expected an element', position: file.positionAt(start) };
  }

  const xml = text.slice(0, start).replace(/[^\n]/g, ' ') + text.slice(start);
  const verdict = XMLValidator.validate(xml);
  if (verdict === true) return { xml };
  const { msg, line, col } = verdict.err;
  const lastClose = xml.lastIndexOf(`</${root}`);
  if (lastClose === -1 || !xml.includes('>', lastClose)) {
    return { problem: `the file is cut off: it ends before </${root}>`, position: end };
  }
  return {
    problem: `malformed XML: ${msg.replace(/\s+/g, ' ').slice(0, 200)}`,
    position: { file: file.name, line, column: col || 1 },
  };
}
