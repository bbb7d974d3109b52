// What features take to exchange lines over a socket.
export { checkLineLimit, LineSplitter } from '../lines/line-splitter';
export { afterSocketReads, connectSocket } from '../lines/socket-channel';
