import { parentPort } from 'node:worker_threads';
import type { OutputFile } from './file';
import { typeCheck } from './type-check';

parentPort?.once('message', (files: OutputFile[]) => parentPort?.postMessage(typeCheck(files)));
