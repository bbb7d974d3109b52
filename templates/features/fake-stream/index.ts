export type { FakeStream, PlayOptions, ServedStream } from './controls';
