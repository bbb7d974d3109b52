import { audit } from '../../api/analysis';
import type { AuditResult } from '../../audit/audit';
import { FORMAT_VERSION } from '../../read/json-file';
import { countOf } from '../../support/text';
import { settingsFrom } from '../config';
import type { Flags } from '../flags';
import { EXIT, print, printDiagnostics } from '../terminal';

function report({ findings, flagged, fileCount, replyCount }: AuditResult): string {
  const departures = findings.map(
    ({ interface: api, owner, field, kind, message, count, example }) =>
      [
        `${[api, owner, field].filter(Boolean).join('.')}: ${message} [${kind}]`,
        `  ${countOf(count, 'time')}, for example at ${example.path || 'the top'} in ${example.file}`,
      ].join('\n'),
  );
  const files = Object.entries(flagged).map(
    ([file, count]) => `  ${file}: ${countOf(count, 'departure')}`,
  );
  const read = `${replyCount} ${replyCount === 1 ? 'reply' : 'replies'}`;
  const summary = `Audited ${read}: ${files.length} of ${countOf(fileCount, 'file')} flagged.`;
  return [
    ...departures,
    ...(files.length > 0 ? ['', 'Files that depart from the model:', ...files, ''] : []),
    summary,
  ].join('\n');
}

export async function runAudit(flags: Flags): Promise<number> {
  const result = audit(flags.paths ?? [], {
    ...(await settingsFrom(flags)),
    operation: flags.operation,
  });
  printDiagnostics(result.warnings);
  // With --suggest, standard output is JSON alone, so it can be piped or saved.
  print(report(result), flags.suggest ? process.stderr : process.stdout);
  if (flags.suggest) {
    const errata = { version: FORMAT_VERSION, extends: 'bundled', interfaces: result.suggestions };
    print(JSON.stringify(errata, null, 2));
  }
  return result.findings.length > 0 ? EXIT.findings : EXIT.fine;
}
