import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { OutputFile } from './file';

/** Large modules that the runtime has no use for. Importing one would fail the check, not pass it. */
const UNUSED =
  /^(assert|child_process|cluster|dgram|diagnostics_channel|domain|http2|inspector|readline|repl|test|trace_events|v8|vm|wasi|worker_threads)\b/;
const DOC_COMMENT = /^ *\/\*\*[^]*?\*\//gm;

/** `@types/node` without the parts that only cost the compiler time to parse. */
export function nodeTypings(): OutputFile[] {
  const folder = dirname(require.resolve('@types/node/package.json'));
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => ({
      path: `node_modules/@types/node/${name.replaceAll('\\', '/')}`,
      content: UNUSED.test(name)
        ? ''
        : readFileSync(join(folder, name), 'utf8').replace(DOC_COMMENT, ''),
    }));
}
