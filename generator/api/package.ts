import type { Omissions } from '../emit/features';
import type { OutputFile, RenderedFile } from '../emit/file';
import type { RenderedPackage } from '../emit/render';
import { Verifier } from '../emit/verifier';
import type { PackageIdentity } from '../emit/views/package';
import type { InputOptions, LoadedModel } from '../model/load';
import { compareOutput, type Difference } from '../output/compare';
import { writeOutput, type WriteSummary } from '../output/write';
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
  /** Features to leave out, with those that need them. `all` leaves out every one. */
  without?: readonly string[];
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

/** The package in its final form, and which features are in it. */
interface Build extends GenerateResult {
  rendered: RenderedPackage;
}

// Each stage is loaded only when it is reached, so the compiler's thread gets a head start.
async function load(
  options: GenerateOptions,
): Promise<
  LoadedModel & { identity: PackageIdentity; asked: Omissions; rendered: RenderedPackage }
> {
  const identity = identityOf(options);
  const loaded = (await import('../model/load')).loadModel(options);
  const asked = (await import('../emit/features')).askedOmissions(options.without);
  const { renderPackage } = await import('../emit/render');
  return { ...loaded, identity, asked, rendered: renderPackage(loaded.model, identity, asked) };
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

/** Renders and type-checks the package, while `finish` puts its files into their final form. */
export async function buildPackage(
  options: GenerateOptions,
  finish: (files: readonly RenderedFile[]) => Promise<OutputFile[]>,
): Promise<Build> {
  const verifier = new Verifier();
  try {
    const { model, warnings, identity, asked, rendered } = await load(options);
    const { checkRequestFor } = await import('../emit/type-check-cache');
    const [problems, files] = await Promise.all([
      verifier.verify(checkRequestFor(rendered.files)),
      finish(rendered.files),
    ]);
    if (problems.length === 0) return { model, warnings, files, rendered };
    const { renderBuildable } = await import('../emit/buildable-features');
    const reduced = renderBuildable(model, identity, asked, problems);
    return { model, warnings, files: await finish(reduced.files), rendered: reduced };
  } finally {
    await verifier.close();
  }
}

function buildFormatted(options: GenerateOptions): Promise<Build> {
  return buildPackage(options, (files) => format(files, options));
}

/** Renders, formats and type-checks the package in memory. Nothing is written. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const { model, warnings, files, rendered } = await buildFormatted(options);
  const { omissionWarnings } = await import('./lost-features');
  return { model, warnings: [...warnings, ...omissionWarnings(rendered)], files };
}

/** Brings the output folder up to date. It refuses XML that would cost the folder a feature. */
export async function write(options: OutputOptions = {}): Promise<LoadedModel & WriteSummary> {
  const out = options.out ?? DEFAULT_OUT;
  const { model, warnings, files, rendered } = await buildFormatted(options);
  const { featuresIn, omissionWarnings, refuseToLose } = await import('./lost-features');
  const present = featuresIn(out);
  if (options.errata !== false) refuseToLose(out, rendered.omissions, present);
  warnings.push(...omissionWarnings(rendered, present));
  return { model, warnings, ...writeOutput(out, files, (warning) => void warnings.push(warning)) };
}

/** Compares the output folder with what would be written. Equal output needs no type check. */
export async function check(options: OutputOptions = {}): Promise<CheckResult> {
  const out = options.out ?? DEFAULT_OUT;
  const { featuresIn, omissionWarnings } = await import('./lost-features');
  const loaded = await load(options);
  const present = featuresIn(out);
  // Only the compiler can say whether a feature is missing for a good reason.
  const { model, warnings, files, rendered } = loaded.rendered.features.every(({ name }) =>
    present.has(name),
  )
    ? { ...loaded, files: await format(loaded.rendered.files, options) }
    : await buildFormatted(options);
  const { differences, warnings: ofOutput } = compareOutput(out, files);
  return {
    model,
    warnings: [...warnings, ...omissionWarnings(rendered, present), ...ofOutput],
    differences,
  };
}
