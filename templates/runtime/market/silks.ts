import { runnerMetadata } from './runner-metadata';

const SILKS = 'https://content.betfair.com/feeds_images/Horses/SilkColours/';

/** The picture of a jockey's colours, from a catalogue runner or its `COLOURS_FILENAME`. */
export function silksUrl(
  runner: string | Parameters<typeof runnerMetadata>[0],
): string | undefined {
  const name = typeof runner === 'string' ? runner : runnerMetadata(runner).COLOURS_FILENAME;
  return name ? SILKS + name.split('/').map(encodeURIComponent).join('/') : undefined;
}
