import { basename, dirname, resolve } from 'node:path';
import { ShapeTable } from '../../templates/runtime/definition/shapes';
import { didYouMean } from '../../templates/runtime/support/suggest';
import type { Departure } from '../../templates/runtime/validation/departure';
import { isObject, type JsonObject } from '../../templates/runtime/validation/primitives';
import { ReplyReader } from '../../templates/runtime/validation/reply-reader';
import { enumShapesOf, objectShapeOf, shapeOf } from '../emit/shapes';
import type { Erratum } from '../model/errata/erratum';
import type { Model, Operation, TypeRef } from '../model/model';
import { TypeIndex } from '../model/type-index';
import { disk } from '../read/file-source';
import { type Diagnostic, Diagnostics, InputError } from '../support/diagnostics';
import { type Finding, Findings } from './findings';
import { filesIn, isJsonFile, readRecordings, type Recorded } from './recordings';
import { readStreamRecordings } from './stream-recordings';
import { suggestErrata } from './suggest-errata';

export interface AuditResult {
  findings: Finding[];
  /** Each file that departs from the model, with its number of departures. */
  flagged: Record<string, number>;
  fileCount: number;
  replyCount: number;
  /** Errata that would make the model fit, by interface. */
  suggestions: Record<string, Erratum[]>;
  warnings: Diagnostic[];
}

interface Target {
  index: TypeIndex;
  shapes: ShapeTable;
  operation: Pick<Operation, 'name'> & { response: { type: TypeRef } };
}

function targetsOf(index: TypeIndex): Target[] {
  const { dataTypes, exceptions, operations, service } = index.api;
  const objects = [...dataTypes, ...exceptions].map((type) => objectShapeOf(index, type));
  const shapes = new ShapeTable(...enumShapesOf(index), ...objects);
  // A stream's message is held against its type just as a result is.
  const messages = Object.entries(service.messages ?? {}).map(([op, name]) => ({
    name: op,
    response: { type: { kind: 'named', name } as const },
  }));
  return (service.messages ? messages : operations).map((operation) => ({
    index,
    shapes,
    operation,
  }));
}

/** Finds `operation` or `Interface.operation`. A string says why there is not exactly one. */
function findTarget(targets: readonly Target[], name: string): Target | string {
  const fullName = ({ index, operation }: Target): string => `${index.api.name}.${operation.name}`;
  const [found, ...others] = targets.filter(
    (target) => name === target.operation.name || name === fullName(target),
  );
  if (!found) {
    return `there is no operation "${name}"${didYouMean(
      name,
      targets.map(({ operation }) => operation.name),
    )}`;
  }
  return others.length === 0
    ? found
    : `"${name}" is in several interfaces; name one, as in ${fullName(found)}`;
}

/** The same reader that the generated client uses, so the two cannot disagree. */
function hold(
  recorded: Recorded,
  { index, shapes, operation }: Target,
  report: (departure: Departure) => void,
): void {
  const reader = new ReplyReader(shapes, (departure) => {
    if (!departure.isKnown) report(departure);
  });
  if ('result' in recorded) {
    reader.read(recorded.result, shapeOf(index, operation.response.type));
    return;
  }
  const data = isObject(recorded.errorData) ? recorded.errorData : {};
  const exception = index.api.exceptions.find(({ name }) => name === data.exceptionname);
  if (exception) reader.read(data[exception.name], { ref: exception.name });
}

/**
 * Holds recorded replies against a model. Each file's operation is its folder's name by default,
 * and a recording of the stream is known by its content.
 */
export async function auditRecordings(
  model: Model,
  paths: readonly string[],
  operationName?: string,
): Promise<AuditResult> {
  const indexes = model.interfaces.map((api) => new TypeIndex(api));
  const all = indexes.flatMap(targetsOf);
  const messageTargets = all.filter(({ index }) => index.api.service.messages);
  const targets = all.filter((target) => !messageTargets.includes(target));
  const chosen = operationName === undefined ? undefined : findTarget(targets, operationName);
  if (typeof chosen === 'string') throw InputError.of(chosen);

  const diagnostics = new Diagnostics();
  const findings = new Findings();
  const audited = new Set<string>();
  let replyCount = 0;
  const audit = (recorded: Recorded, target: Target, file: string): void => {
    hold(recorded, target, (departure) =>
      findings.add(target.index.api.name, target.operation.name, file, departure),
    );
    audited.add(file);
    replyCount++;
  };
  const auditMessage = (message: JsonObject, file: string): void => {
    const target = messageTargets.find(({ operation }) => operation.name === message.op);
    if (target) audit({ result: message }, target, file);
  };
  for (const path of paths) {
    const kind = disk.status(path)?.kind;
    if (!kind) diagnostics.error(undefined, `${path}: no such file or folder`);
    for (const file of kind === 'folder' ? filesIn(path) : kind ? [path] : []) {
      const mayBeStream = messageTargets.length > 0 && disk.status(file)?.kind === 'file';
      if (mayBeStream && (await readStreamRecordings(file, diagnostics, auditMessage))) continue;
      if (kind === 'folder' && !isJsonFile(file)) {
        diagnostics.warn(
          undefined,
          `${file} is skipped: it is neither a recording nor a JSON file`,
        );
        continue;
      }
      const target = chosen ?? findTarget(targets, basename(dirname(resolve(file))));
      if (typeof target === 'string') {
        const problem = `${target} (the folder's name); --operation names another`;
        if (kind === 'file') diagnostics.error(undefined, `${file}: ${problem}`);
        else diagnostics.warn(undefined, `${file} is skipped: ${problem}`);
        continue;
      }
      for (const recorded of readRecordings(file, diagnostics)) audit(recorded, target, file);
    }
  }
  diagnostics.throwIfErrors();
  if (replyCount === 0) diagnostics.error(undefined, 'no recorded reply was found to audit');
  diagnostics.throwIfErrors();

  const suggestions = indexes
    .map(
      (index) =>
        [
          index.api.name,
          suggestErrata(
            findings.all.filter((finding) => finding.interface === index.api.name),
            index,
          ),
        ] as const,
    )
    .filter(([, errata]) => errata.length > 0);
  return {
    findings: findings.all,
    flagged: Object.fromEntries(findings.byFile),
    fileCount: audited.size,
    replyCount,
    suggestions: Object.fromEntries(suggestions),
    warnings: diagnostics.all,
  };
}
