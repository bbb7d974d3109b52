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

function mostBackticksIn(text: string): number {
  return Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
}

/** A code block with a fence longer than any run of backticks inside it. */
export function codeBlock(text: string): string {
  const fence = '`'.repeat(Math.max(3, mostBackticksIn(text) + 1));
  return `${fence}\n${text}\n${fence}`;
}

/** The same for a span within a line. */
export function codeSpan(text: string): string {
  const longest = mostBackticksIn(text);
  const [fence, pad] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return `${fence}${pad}${text.replace(/\s/g, ' ')}${pad}${fence}`;
}
