// What features take to build a server for tests.
export { FakeAccount } from '../testing/accounts';
export { ApiServer, keepLatest } from '../testing/api-server';
export { completed } from '../testing/default-reply';
export { FakeServer, withMembers } from '../testing/fake-server';
export { handlersFor, type HandlerTable } from '../testing/handlers';
export { alsoInMemory, type Host, hostOnLoopback } from '../testing/hosting';
export { MemoryNetwork, type Servers } from '../testing/memory-network';
export { FAKE_OPTION_NAMES, type FakeExchangeOptions } from '../testing/options';
export { afterPendingPromises, VirtualClock } from '../testing/virtual-clock';
