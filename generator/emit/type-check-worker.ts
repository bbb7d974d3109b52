import { parentPort } from 'node:worker_threads';
import type { OutputFile } from './file';
import { TypeChecker } from './type-check';

const checker = new TypeChecker();
parentPort?.on('message', (files: OutputFile[]) => parentPort?.postMessage(checker.check(files)));
