import fc from 'fast-check';
import { runCleanups } from './cleanup';

fc.configureGlobal({ seed: Number(process.env.APING_SEED ?? 20_261_218) });

afterEach(() => runCleanups('test'));
afterAll(() => runCleanups('file'));
