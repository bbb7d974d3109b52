import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadModel } from '../model/load';
import type { Model } from '../model/model';
import { InputError } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';
import { featureAt, type Omissions } from './features';
import type { OutputFile } from './file';
import { type RenderedPackage, renderPackage } from './render';
import type * as typeCheck from './type-check';
import type { CompileProblem } from './type-check';
import { checkRequestFor } from './type-check-cache';
import { DEFAULT_IDENTITY, type PackageIdentity } from './views/package';

let checker: typeCheck.TypeChecker | undefined;

/** The compiler takes a second to load, so it is loaded only when there is something to check. */
function problemsIn(files: readonly OutputFile[]): CompileProblem[] {
  const request = checkRequestFor(files);
  if (request.sources.length === 0) return [];
  checker ??= new (createRequire(__filename)('./type-check') as typeof typeCheck).TypeChecker();
  return checker.check(request);
}

function isHandwritten({ path }: Pick<OutputFile, 'path'>): boolean {
  return /^src\/(runtime|features)\//.test(path);
}

function compileError(problems: readonly CompileProblem[]): InputError {
  return new InputError(
    problems.map((problem) => {
      const { path, line, cause } = problem;
      const message = isHandwritten(problem)
        ? `aping-gen's own ${path.replace('src/', 'templates/')} does not compile, at \`${line}\`: ${cause}`
        : `the generated code does not compile${path && ` in ${path}, at \`${line}\``}: ${cause}`;
      return { severity: 'error', message };
    }),
  );
}

/**
 * Packages in which every feature has to compile. In a clone the bundled XML is the user's to edit,
 * so the interfaces that were last generated there count too.
 */
function* referencePackages(): Generator<OutputFile[], void> {
  let files: OutputFile[] | undefined;
  try {
    ({ files } = renderPackage(loadModel({ idl: [bundledPath('idl')] }).model, DEFAULT_IDENTITY));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return;
  }
  yield files;
  yield files.map((file) => {
    const committed = bundledPath('generated', file.path);
    const isInterface = /^src\/[^/]+\/(?!index\.ts)/.test(file.path) && !isHandwritten(file);
    return isInterface && existsSync(committed)
      ? { ...file, content: readFileSync(committed, 'utf8') }
      : file;
  });
}

/** Throws if one of these features compiles with no edition at all, as the fault is then ours. */
function throwIfOwnFault(suspects: ReadonlySet<string>): void {
  let remaining = suspects;
  let problems: CompileProblem[] = [];
  for (const files of referencePackages()) {
    problems = problemsIn(files).filter(({ path }) => remaining.has(featureAt(path) ?? ''));
    if (problems.length === 0) return;
    remaining = new Set(problems.map(({ path }) => featureAt(path) ?? ''));
  }
  if (problems.length > 0) throw compileError(problems);
}

/**
 * Renders the package without the features that cannot be built for this model. Any other failure
 * to compile throws. `knownProblems` are those of the whole package, if it was checked already.
 */
export function renderBuildable(
  model: Model,
  identity: PackageIdentity,
  asked: Omissions,
  knownProblems?: readonly CompileProblem[],
): RenderedPackage {
  const omitted = new Map(asked);
  let rendered = renderPackage(model, identity, omitted);
  let problems = knownProblems ?? problemsIn(rendered.files);
  while (problems.length > 0) {
    const failing = new Set(problems.flatMap(({ path }) => featureAt(path) ?? []));
    if (failing.size === 0) throw compileError(problems);
    throwIfOwnFault(failing);
    for (const name of failing) {
      const first = problems.find(({ path }) => featureAt(path) === name) as CompileProblem;
      const reason = `it cannot use this edition's types (${first.path}: ${first.cause.slice(0, 200)})`;
      omitted.set(name, { cause: 'incompatible', reason });
    }
    rendered = renderPackage(model, identity, omitted);
    problems = problemsIn(rendered.files);
  }
  return rendered;
}
