/** Far above real files: Betfair's largest is 160 KiB and 8 elements deep. */
export const LIMITS = {
  fileMebibytes: 16,
  /** A longer file would not fit in a string. */
  recordingMebibytes: 500,
  elementDepth: 64,
  includeDepth: 16,
  includedFiles: 1000,
  typeDepth: 16,
  /** The compiler gives up on the guard of a much wider type. */
  fields: 500,
} as const;
