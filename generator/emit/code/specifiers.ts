/** Prose cannot match: it stands in comments, whose lines begin otherwise, or in string literals. */
const SPECIFIER = /^((?:import|export) (?:type )?(?:\*|\{[^{};'"]*\}) from ')([^']+)(?=';$)/gm;

/** Changes the module that each import and re-export names. */
export function rewriteSpecifiers(source: string, change: (specifier: string) => string): string {
  return source.replace(
    SPECIFIER,
    (_match, head: string, specifier: string) => head + change(specifier),
  );
}

/** Where the last import or re-export ends, its line end included. */
export function endOfImports(source: string): number {
  const last = [...source.matchAll(SPECIFIER)].at(-1);
  return last ? last.index + last[0].length + "';\n".length : 0;
}
