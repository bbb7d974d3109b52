import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export type Decoded = { text: string; warning?: string } | { error: string };

/** Byte-order marks, and `<` or a line end as each encoding spells it without one. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^(fffe|..00)0000/, 'utf-32le'],
  [/^0000(feff|00..)/, 'utf-32be'],
  [/^(fffe|..00)/, 'utf-16le'],
  [/^(feff|00..)/, 'utf-16be'],
];

/** Browsers read these labels as Windows-1252, and editors save it under them. */
const WESTERN = /^(iso[-_]?8859-1|latin-?1|(us-)?ascii|windows-1252|cp-?1252)$/i;

function declaredEncoding(bytes: Buffer): string | undefined {
  return /<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']/.exec(
    bytes.toString('latin1', 0, 1024),
  )?.[1];
}

/** Turns a file's bytes into text. The bytes outrank the declaration, which editors leave stale. */
export function decode(bytes: Buffer): Decoded {
  const head = bytes.toString('hex', 0, 4);
  const wide = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (wide) return { text: iconv.decode(bytes, wide) };
  if (isAscii(bytes)) return { text: bytes.toString() };

  const hasMark = head.startsWith('efbbbf');
  const declared = declaredEncoding(bytes) ?? 'UTF-8';
  const declaresUnicode = /^utf-?(8|16|32)/i.test(declared);
  if (isUtf8(bytes)) {
    const text = iconv.decode(bytes, 'utf8');
    if (hasMark || declaresUnicode) return { text };
    return { text, warning: `the file declares ${declared} but holds UTF-8; read as UTF-8` };
  }
  if (hasMark) return { error: 'the file starts as UTF-8 but holds bytes that are not' };
  if (declaresUnicode) {
    const warning = `the file is not valid ${declared}; read as Windows-1252`;
    return { text: iconv.decode(bytes, 'windows-1252'), warning };
  }
  const encoding = WESTERN.test(declared) ? 'windows-1252' : declared;
  return iconv.encodingExists(encoding)
    ? { text: iconv.decode(bytes, encoding) }
    : { error: `the encoding "${declared}" is not supported; save the file as UTF-8` };
}
