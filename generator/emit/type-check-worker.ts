import { parentPort } from 'node:worker_threads';
import { type CheckRequest, TypeChecker } from './type-check';

const checker = new TypeChecker();
parentPort?.on('message', (request: CheckRequest) =>
  parentPort?.postMessage(checker.check(request)),
);
