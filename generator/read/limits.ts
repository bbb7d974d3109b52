const MEBIBYTE = 1024 * 1024;

/** Far above real files: Betfair's largest is 160 KiB and 8 elements deep. */
export const LIMITS = {
  fileBytes: 16 * MEBIBYTE,
  elementDepth: 64,
  includeDepth: 16,
  includedFiles: 1000,
  typeDepth: 16,
  /** The compiler gives up on the guard of a much wider type. */
  fields: 500,
} as const;

export const FILE_SIZE_LIMIT = `${LIMITS.fileBytes / MEBIBYTE} MiB`;
