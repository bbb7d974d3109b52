export { type FakeExchange, startFakeExchange } from './fake-exchange';
