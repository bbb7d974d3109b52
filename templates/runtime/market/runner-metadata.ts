/** The keys seen in a runner's metadata. */
export const RUNNER_METADATA_KEYS = [
  'runnerId',
  'ADJUSTED_RATING',
  'AGE',
  'BRED',
  'CLOTH_NUMBER',
  'CLOTH_NUMBER_ALPHA',
  'COLOURS_DESCRIPTION',
  'COLOURS_FILENAME',
  'COLOURS_FILENAME_URL',
  'COLOUR_TYPE',
  'DAMSIRE_BRED',
  'DAMSIRE_NAME',
  'DAMSIRE_YEAR_BORN',
  'DAM_BRED',
  'DAM_NAME',
  'DAM_YEAR_BORN',
  'DAYS_SINCE_LAST_RUN',
  'FORECASTPRICE_DENOMINATOR',
  'FORECASTPRICE_NUMERATOR',
  'FORM',
  'JOCKEY_CLAIM',
  'JOCKEY_NAME',
  'OFFICIAL_RATING',
  'OWNER_NAME',
  'SEX_TYPE',
  'SIRE_BRED',
  'SIRE_NAME',
  'SIRE_YEAR_BORN',
  'STALL_DRAW',
  'TRAINER_NAME',
  'WEARING',
  'WEIGHT_UNITS',
  'WEIGHT_VALUE',
] as const;

export type RunnerMetadataKey = (typeof RUNNER_METADATA_KEYS)[number];

/** Every value is text, numbers too: a cloth number can be `"1A"`. */
export type RunnerMetadata = { readonly [Key in RunnerMetadataKey]?: string | null };

/** A catalogue runner's metadata, typed so that a misspelt key does not compile. */
export function runnerMetadata(runner: {
  metadata?: Readonly<Record<string, string | null>>;
}): RunnerMetadata {
  return runner.metadata ?? {};
}
