export { audit, type AuditOptions, diff, type Edition, parse } from './api/analysis';
export {
  check,
  type CheckResult,
  generate,
  type GenerateOptions,
  type GenerateResult,
  type OutputOptions,
  write,
} from './api/package';
export type { AuditResult } from './audit/audit';
export type { Finding } from './audit/findings';
export type { Bump, Change, Level } from './diff/change';
export { diffModels, type DiffOptions, type DiffResult } from './diff/diff-models';
export type { OutputFile } from './emit/file';
export type { Erratum } from './model/errata/erratum';
export type { InputOptions, LoadedModel } from './model/load';
export type * from './model/model';
export type { Difference } from './output/compare';
export type { WriteSummary } from './output/write';
export {
  type Diagnostic,
  formatDiagnostic,
  InputError,
  type Position,
} from './support/diagnostics';
