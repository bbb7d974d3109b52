import type { OutputFile, RenderedFile } from '../emit/file';
import { Verifier } from '../emit/verifier';
import type { PackageIdentity } from '../emit/views/package';
import type { InputOptions, LoadedModel } from '../model/load';
import { compareOutput, type Difference } from '../output/compare';
import { writeOutput, type WriteSummary } from '../output/write';
import { InputError } from '../support/diagnostics';

export interface GenerateOptions extends InputOptions {
  /** Default: `betfair-aping`. */
  packageName?: string;
  /** Default: `0.1.0`. */
  packageVersion?: string;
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

function identityOf({
  packageName = 'betfair-aping',
  packageVersion = '0.1.0',
}: GenerateOptions): PackageIdentity {
  if (
    !/^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/.test(packageName) ||
    packageName.length > 214
  ) {
    throw InputError.of(
      `${JSON.stringify(packageName)} is not a valid package name, such as my-client or @scope/client`,
    );
  }
  if (
    !/^((0|[1-9]\d*)\.){2}(0|[1-9]\d*)(-[\dA-Za-z.-]+)?(\+[\dA-Za-z.-]+)?$/.test(packageVersion)
  ) {
    throw InputError.of(
      `${JSON.stringify(packageVersion)} is not a valid package version, such as 1.2.3`,
    );
  }
  return { packageName, packageVersion };
}

// Each stage is loaded only when it is reached, so the compiler's thread gets a head start.
async function render(options: GenerateOptions): Promise<LoadedModel & { files: RenderedFile[] }> {
  const identity = identityOf(options);
  const loaded = (await import('../model/load')).loadModel(options);
  return {
    ...loaded,
    files: (await import('../emit/render')).renderPackage(loaded.model, identity),
  };
}

async function format(files: readonly RenderedFile[]): Promise<OutputFile[]> {
  const { formatFile } = await import('../emit/format');
  const formatted: OutputFile[] = [];
  // One at a time, so that only one syntax tree is in memory.
  for (const file of files) formatted.push(await formatFile(file));
  return formatted;
}

/** Renders, formats and type-checks the package in memory. Nothing is written. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const verifier = new Verifier();
  try {
    const rendered = await render(options);
    const [, files] = await Promise.all([verifier.verify(rendered.files), format(rendered.files)]);
    return { ...rendered, files };
  } finally {
    await verifier.close();
  }
}

/** Generates the package and brings the output folder up to date. */
export async function write(options: OutputOptions = {}): Promise<LoadedModel & WriteSummary> {
  const { files, ...loaded } = await generate(options);
  return { ...loaded, ...writeOutput(options.out ?? DEFAULT_OUT, files) };
}

/** Compares the output folder with what would be written. Equal output needs no type check. */
export async function check(options: OutputOptions = {}): Promise<CheckResult> {
  const { files, ...loaded } = await render(options);
  return {
    ...loaded,
    differences: compareOutput(options.out ?? DEFAULT_OUT, await format(files)).differences,
  };
}
