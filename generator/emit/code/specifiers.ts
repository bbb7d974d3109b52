/** Prose cannot match: it stands in comments, whose lines begin otherwise, or in string literals. */
const STATEMENT =
  /^((?:import|export) (?:type )?)(\*(?: as \w+)?|\{[^{};'"]*\}) from '([^']+)';$/gm;

export const PRINT_WIDTH = 100;

/** As prettier lays it out, which is too slow to start for every handwritten file. */
function statementOf(head: string, clause: string, specifier: string): string {
  const tail = ` from '${specifier}';`;
  if (clause.startsWith('*')) return `${head}${clause}${tail}`;
  const names = clause
    .slice(1, -1)
    .split(',')
    .flatMap((name) => name.trim() || []);
  const line = `${head}{ ${names.join(', ')} }${tail}`;
  if (names.length < 2 || line.length <= PRINT_WIDTH) return line;
  return `${head}{\n${names.map((name) => `  ${name},\n`).join('')}}${tail}`;
}

/** Changes the module that each import and re-export names. */
export function rewriteSpecifiers(source: string, change: (specifier: string) => string): string {
  return source.replace(STATEMENT, (_match, head: string, clause: string, specifier: string) =>
    statementOf(head, clause, change(specifier)),
  );
}

/** The modules that a file imports or re-exports from. */
export function specifiersIn(source: string): string[] {
  return Array.from(source.matchAll(STATEMENT), (match) => match[3] ?? '');
}
