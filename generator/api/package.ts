import type { LeftOut } from '../emit/features';
import type { OutputFile, RenderedFile } from '../emit/file';
import type { RenderedPackage } from '../emit/render';
import type { CompileProblem } from '../emit/type-check';
import { Verifier } from '../emit/verifier';
import type { InputOptions, LoadedModel } from '../model/load';
import { compareOutput, type Difference } from '../output/compare';
import { writeOutput, type WriteSummary } from '../output/write';
import { type Diagnostic, InputError } from '../support/diagnostics';
import { identityOf } from './identity';

export interface GenerateOptions extends InputOptions {
  /** Default: `betfair-aping`. */
  packageName?: string;
  /** Default: `0.1.0`. */
  packageVersion?: string;
  /** Merged into the generated package.json. `null` removes a key. */
  packageJson?: Record<string, unknown>;
  /** Just the sources, for a folder inside an ESM or CommonJS application. */
  sourceOnly?: boolean;
}

export interface OutputOptions extends GenerateOptions {
  /** Default: `generated`. */
  out?: string;
}

export interface GenerateResult extends LoadedModel {
  files: OutputFile[];
}

export interface CheckResult extends LoadedModel {
  /** Empty when the output is up to date. */
  differences: Difference[];
}

export const DEFAULT_OUT = 'generated';

type Renderer = (unusable?: LeftOut) => RenderedPackage;

// Each stage is loaded only when it is reached, so the compiler's thread gets a head start.
async function load(options: GenerateOptions): Promise<LoadedModel & { render: Renderer }> {
  const identity = identityOf(options);
  const loaded = (await import('../model/load')).loadModel(options);
  const { renderPackage } = await import('../emit/render');
  return { ...loaded, render: (unusable) => renderPackage(loaded.model, identity, unusable) };
}

async function format(
  rendered: readonly RenderedFile[],
  { sourceOnly }: GenerateOptions,
): Promise<OutputFile[]> {
  const files = sourceOnly ? (await import('../emit/source-only')).sourcesOnly(rendered) : rendered;
  const { formatFile } = await import('../emit/format');
  const formatted: OutputFile[] = [];
  // One at a time, so that only one syntax tree is in memory.
  for (const file of files) formatted.push(await formatFile(file));
  return formatted;
}

function warningsOf(leftOut: LeftOut): Diagnostic[] {
  return [...leftOut].map(([name, reason]) => ({
    severity: 'warning',
    message: `the feature "${name}" is left out: ${reason}`,
  }));
}

function compileError(problems: readonly CompileProblem[]): InputError {
  return new InputError(
    problems.map(({ path, line, cause }) => ({
      severity: 'error',
      message: `the generated code does not compile${path && ` in ${path}, at \`${line}\``}: ${cause}`,
    })),
  );
}

/** Renders and type-checks the package, while `finish` puts its files into their final form. */
export async function buildPackage(
  options: GenerateOptions,
  finish: (files: readonly RenderedFile[]) => Promise<OutputFile[]>,
): Promise<GenerateResult> {
  const verifier = new Verifier();
  try {
    const { model, warnings, render } = await load(options);
    const { featureAt } = await import('../emit/features');
    const { requestFor } = await import('../emit/trust');
    for (const unusable = new Map<string, string>(); ;) {
      const { files: rendered, leftOut } = render(unusable);
      const [problems, files] = await Promise.all([
        verifier.verify(requestFor(rendered, model)),
        finish(rendered),
      ]);
      if (problems.length === 0) {
        return { model, warnings: [...warnings, ...warningsOf(leftOut)], files };
      }
      if (!problems.some(({ path }) => featureAt(path))) throw compileError(problems);
      for (const { path, cause } of problems.toReversed()) {
        const name = featureAt(path);
        if (name) {
          unusable.set(
            name,
            `it cannot use this edition's types (${path}: ${cause.slice(0, 200)})`,
          );
        }
      }
    }
  } finally {
    await verifier.close();
  }
}

/** Renders, formats and type-checks the package in memory. Nothing is written. */
export function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  return buildPackage(options, (files) => format(files, options));
}

/** Generates the package and brings the output folder up to date. */
export async function write(options: OutputOptions = {}): Promise<LoadedModel & WriteSummary> {
  const { files, ...loaded } = await generate(options);
  const onWarning = (warning: Diagnostic): void => void loaded.warnings.push(warning);
  return { ...loaded, ...writeOutput(options.out ?? DEFAULT_OUT, files, onWarning) };
}

/** Compares the output folder with what would be written. Equal output needs no type check. */
export async function check(options: OutputOptions = {}): Promise<CheckResult> {
  const out = options.out ?? DEFAULT_OUT;
  const { model, warnings, render } = await load(options);
  const { files, leftOut } = render();
  const { differences, warnings: ofOutput } = compareOutput(out, await format(files, options));
  if (
    !differences.some(({ status, path }) => status === 'missing' && /(^|\/)features\//.test(path))
  ) {
    return { model, warnings: [...warnings, ...warningsOf(leftOut), ...ofOutput], differences };
  }
  // Only the compiler can say whether a feature is missing for a good reason.
  const { files: verified, ...loaded } = await generate(options);
  loaded.warnings.push(...ofOutput);
  return { ...loaded, differences: compareOutput(out, verified).differences };
}
