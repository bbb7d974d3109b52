export type Format = 'bzip2' | 'gzip' | 'zip' | 'tar';

/** The most bytes that `formatOf` and `isStreamData` look at. */
export const HEAD_BYTES = 64 * 1024;

const SIGNATURES: readonly (readonly [Format, number, RegExp])[] = [
  ['tar', 257, /^ustar[\0 ]/],
  ['bzip2', 0, /^BZh[1-9]/],
  // eslint-disable-next-line no-control-regex -- These are bytes, not text.
  ['gzip', 0, /^\x1f\x8b/],
  // eslint-disable-next-line no-control-regex -- The same.
  ['zip', 0, /^PK(\x03\x04|\x05\x06)/],
];

const MESSAGE_LINE = /^\{.*?("op": ?"(mcm|ocm|connection|status)"|"(mc|oc)": ?\[)/m;

/** How a file is packed, if it is. Names are no guide: many recordings have no extension. */
export function formatOf(head: Uint8Array): Format | undefined {
  return SIGNATURES.find(([, offset, pattern]) =>
    pattern.test(String.fromCharCode(...head.subarray(offset, offset + 6))),
  )?.[0];
}

/** Whether a file holds stream messages, one to a line. Its first line may be broken. */
export function isStreamData(head: Uint8Array): boolean {
  return MESSAGE_LINE.test(new TextDecoder().decode(head.subarray(0, HEAD_BYTES)));
}
