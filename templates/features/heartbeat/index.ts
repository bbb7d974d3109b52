export {
  type HeartbeatKeeper,
  type HeartbeatOptions,
  type HeartbeatSource,
  startHeartbeat,
} from './keeper';
