// What features take from the client's own workings.
export { Engine } from '../call/engine';
export {
  APPEARING_MS,
  type InstructionReport,
  instructionReportsOf,
  latenessOf,
  listOf,
  reportAfter,
  type Write,
  type WriteWatcher,
} from '../call/order-reports';
export { mayStillPlace, PlacementLog } from '../call/placement-log';
export { ReplyChecker } from '../call/reply-checker';
export { RequestChecker } from '../call/request-checker';
export { backoffMs } from '../call/retry-policy';
export { pinned, type SessionPin } from '../call/session-pin';
export { engineOf, findEngine } from '../client/engines';
export { type ChannelListener, type LineChannel, NETWORK, networkFor } from '../http/network';
export { type HttpRequest, UNTRUSTED_CODE } from '../http/transport';
export type { IssuedToken } from '../session/account-session';
export { TokenSource } from '../session/token-source';
