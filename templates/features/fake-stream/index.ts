export type { FakeStream, PlayOptions } from './controls';
export { type FakeExchange, startFakeExchange } from './fake-exchange';
