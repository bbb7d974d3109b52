/** Escapes one paragraph so that Markdown shows it as it is. */
export function markdownText(text: string): string {
  return text
    .replace(/[\\`*[\]<|~$]|&(?=#?\w+;)|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, '\\$&')
    .replace(/^[#>+=-]/, '\\$&')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');
}

/** The same for OpenAPI, some of whose viewers hand any `<` on to the browser, escaped or not. */
export function commonMarkText(text: string): string {
  return markdownText(text.replace(/\s+/g, ' ')).replaceAll('\\<', '&lt;');
}

/** A code span with a fence longer than any run of backticks inside it. */
export function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, pad] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return `${fence}${pad}${text.replace(/\s/g, ' ')}${pad}${fence}`;
}
