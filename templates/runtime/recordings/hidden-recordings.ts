import { brotliDecompressSync, constants } from 'node:zlib';
import type { Member } from '../archive/byte-reader';
import { HEAD_BYTES } from '../archive/formats';
import { DOCUMENT_NAME, mentionsMessage } from './layout';

const BROTLI_SAMPLE_BYTES = 2048;
const MAX_UNPACKED_SAMPLE_BYTES = 32 * 1024 * 1024;
/** Enough to hold a mention that two chunks share. */
const OVERLAP_LENGTH = 64;

/** Brotli has no signature, so the only way to tell is to try. */
function isBrotliRecording(head: Uint8Array): boolean {
  try {
    const options = {
      finishFlush: constants.BROTLI_OPERATION_FLUSH,
      maxOutputLength: MAX_UNPACKED_SAMPLE_BYTES,
    };
    return mentionsMessage(
      brotliDecompressSync(head.subarray(0, BROTLI_SAMPLE_BYTES), options).toString(),
    );
  } catch {
    return false;
  }
}

async function mentionsMessageLater(bytes: Member['bytes']): Promise<boolean> {
  let text = '';
  for await (const chunk of bytes) {
    text = text.slice(-OVERLAP_LENGTH) + Buffer.from(chunk).toString('latin1');
    if (mentionsMessage(text)) return true;
  }
  return false;
}

/** Why a file whose start shows no message cannot be read, if it is a recording all the same. */
export async function hiddenRecordingIn({
  name,
  head,
  bytes,
}: Member & { head: Uint8Array }): Promise<string | undefined> {
  if (isBrotliRecording(head)) {
    return 'it is packed with brotli; unpack it, or use gzip, bzip2, zip or tar';
  }
  const isLongText = head.length >= HEAD_BYTES && !head.includes(0) && !DOCUMENT_NAME.test(name);
  return isLongText && (await mentionsMessageLater(bytes))
    ? `its first message comes after over ${HEAD_BYTES / 1024} KiB of other text; cut that text off`
    : undefined;
}
