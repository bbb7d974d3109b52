import type { Definition } from '../../model/model';

/** Leaves room for one level of indentation within 100 columns. */
const LINE_WIDTH = 94;
const ONE_LINE_WIDTH = 91;

/** Keeps text from closing the comment or passing for a tag. */
function escapeComment(text: string): string {
  return text.replaceAll('*/', '*\\/').replace(/(?<!\w)@/g, '\\@');
}

function wrap(paragraph: string): string[] {
  const lines: string[] = [];
  for (const word of paragraph.split(/\s+/)) {
    const last = lines.at(-1);
    if (last === undefined || last.length + 1 + word.length > LINE_WIDTH) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

export interface DocParts extends Partial<
  Pick<Definition, 'description' | 'errata' | 'deprecated' | 'since'>
> {
  /** Paragraphs to follow the description. */
  notes?: readonly string[];
  tags?: readonly (readonly [tag: string, text: string])[];
}

/** The description, then the reasons of any errata, as paragraphs of plain text. */
export function paragraphsOf({ description = '', notes = [], errata = [] }: DocParts): string[] {
  const blocks = [description, ...notes, ...errata.map((reason) => `Erratum: ${reason}`)];
  return blocks.flatMap((block) => block.split('\n\n')).filter((paragraph) => paragraph !== '');
}

/** A whole comment with its line end, or nothing when there is nothing to say. */
export function jsdoc(parts: DocParts): string {
  const { tags = [], since = '', deprecated = '' } = parts;
  const tagLines = [...tags, ['since', since], ['deprecated', deprecated]]
    .filter(([, text]) => text !== '')
    .flatMap(([tag, text]) => wrap(`@${tag} ${escapeComment(text)}`));
  const blocks = [
    ...paragraphsOf(parts).map((paragraph) => wrap(escapeComment(paragraph))),
    tagLines,
  ];
  const lines = blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index) => (index === 0 ? block : ['', ...block]));
  const [first] = lines;
  if (first === undefined) return '';
  if (lines.length === 1 && first.length <= ONE_LINE_WIDTH) return `/** ${first} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}
