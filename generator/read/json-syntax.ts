import { printParseErrorCode, visit } from 'jsonc-parser';

export interface SyntaxProblem {
  offset: number;
  message: string;
}

/** Says where and why `JSON.parse` refused a text, which its own error does not do reliably. */
export function explainJsonSyntax(text: string): SyntaxProblem {
  if (text.trim() === '') return { offset: 0, message: 'the file is empty' };
  let first: SyntaxProblem | undefined;
  const onError = (code: number, offset: number, length: number): void => {
    if (first) return;
    const words = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const isAtEnd = offset + length >= text.trimEnd().length && !/[\]}]\s*$/.test(text);
    first = { offset, message: `malformed JSON: ${isAtEnd ? 'it is cut off' : words}` };
  };
  visit(text, { onError }, { disallowComments: true });
  return first ?? { offset: 0, message: 'malformed JSON' };
}
