import type { AuditResult } from '../audit/audit';
import { auditAndWait } from '../audit/audit-thread';
import { diffModels, type DiffOptions, type DiffResult } from '../diff/diff-models';
import { type InputOptions, inputPaths, type LoadedModel, loadModel } from '../model/load';
import { disk, folderAt } from '../read/file-source';
import { gitSource } from '../read/git-source';
import { type Diagnostic, InputError } from '../support/diagnostics';

/** One side of a diff. */
export interface Edition extends InputOptions {
  /** Reads the files as they stood at this git revision. */
  revision?: string;
}

export interface AuditOptions extends InputOptions {
  /** The operation that the replies answer. Default: the name of each file's folder. */
  operation?: string;
}

/** Reads the XML into the model, errata applied. Throws an `InputError` with every problem. */
export function parse({ revision, ...options }: Edition = {}): LoadedModel {
  if (revision === undefined) return loadModel(options);
  return loadModel(options, gitSource(revision, inputPaths(options)[0] ?? '.'));
}

/** A bare download borrows the other side's errata and settings, which must not pass for changes. */
function parseBeside(edition: Edition, other: Edition): LoadedModel {
  if (edition.revision !== undefined || other.revision !== undefined) return parse(edition);
  return loadModel(edition, disk, inputPaths(other).map(folderAt));
}

/** What changed between two editions, and whom it breaks. */
export function diff(
  before: Edition,
  after: Edition,
  options: DiffOptions = {},
): DiffResult & { warnings: Diagnostic[] } {
  const problems: Diagnostic[] = [];
  const [old, current] = [before, after].map((edition, side) => {
    try {
      return parseBeside(edition, side === 0 ? after : before);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.diagnostics);
      return undefined;
    }
  });
  if (!old || !current) throw new InputError(problems);
  const result = diffModels(old.model, current.model, options);
  // Nobody can mend the old edition, so its warnings are noise.
  return { ...result, warnings: [...current.warnings, ...(result.warnings ?? [])] };
}

/** Holds recorded replies, in files or folders, against the model. */
export function audit(paths: readonly string[], options: AuditOptions = {}): AuditResult {
  const { model, warnings } = loadModel(options);
  const result = auditAndWait(model, paths, options.operation);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}
