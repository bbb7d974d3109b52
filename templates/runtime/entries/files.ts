// What features take to read recordings.
export { unpackFile } from '../archive/disk';
export {
  checkPaths,
  filesAtAll,
  type RecognisedFile,
  noStreamData,
  type OpenRecording,
  recordingsAmong,
} from '../recordings/find-recordings';
export { mentionsMessage, WRAPPED } from '../recordings/layout';
export { messageLines } from '../recordings/message-lines';
export {
  bytesOf,
  type IndexedRecording,
  indexRecordings,
  readOpening,
  type RecordingIndex,
  reopen,
} from '../recordings/recording-index';
