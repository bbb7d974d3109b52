const PREDEFINED = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);

function characterOf(reference: string): string | undefined {
  const [, hex, decimal] = /^#(?:x([\da-fA-F]+)|(\d+))$/.exec(reference) ?? [];
  const code = hex ? parseInt(hex, 16) : Number(decimal);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code > 0 && code <= 0x10ffff && !isSurrogate ? String.fromCodePoint(code) : undefined;
}

/** Expands character references and XML's five entities, in one pass. Others are reported. */
export function expandReferences(text: string, report: (message: string) => void): string {
  return text.replace(/&([^&;\s]+);/g, (whole, name: string) => {
    const expanded = PREDEFINED.get(name) ?? characterOf(name);
    if (expanded !== undefined) return expanded;
    report(
      name.startsWith('#')
        ? `${whole} is not a valid character reference`
        : `the entity ${whole} is not expanded, as DTD entities never are; write the text itself`,
    );
    return whole;
  });
}
