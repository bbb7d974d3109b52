import { isDeepStrictEqual } from 'node:util';
import { isList, isObject } from '../../templates/runtime/validation/primitives';
import type { Diagnostics } from '../support/diagnostics';
import { mergeJson } from '../support/merge-json';
import type { Interface } from './model';
import { applyService, defaultServiceSettings, type ServiceEntry } from './services';
import { type Governing, lossWarning } from './side-files';

/** Losing these costs wording, not safety. */
const PROSE = ['guide', 'helper', 'reconcile'];

function valueAt(entry: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (isObject(value) ? value[key] : undefined), entry);
}

/** Rules add up; any other list is replaced. */
function joinDoubts(key: string, base: unknown[], own: unknown[]): unknown[] {
  if (key !== 'doubts') return own;
  return [...base, ...own.filter((rule) => !base.some((known) => isDeepStrictEqual(known, rule)))];
}

/** The dotted paths of the settings that `own` lacks. */
function lacking(bundled: unknown, own: unknown, path: string[]): string[] {
  const key = path.at(-1) ?? '';
  if (PROSE.includes(key)) return [];
  if (own === undefined && path.length > 1 && key !== 'limits') return [path.join('.')];
  if (!isObject(bundled) || isList(own)) return [];
  return Object.keys(bundled).flatMap((inner) =>
    lacking(bundled[inner], valueAt(own, [inner]), [...path, inner]),
  );
}

function lostSettings(api: Interface, bundled: ServiceEntry, own: ServiceEntry = {}): string[] {
  const defaults = defaultServiceSettings(api.name);
  const ofInterface = (['name', 'path', 'host', 'rest'] as const).filter(
    (key) => own[key] === undefined && (bundled[key] ?? defaults[key]) !== defaults[key],
  );
  const of = (group: 'operations' | 'types', declared: readonly { name: string }[]): string[] =>
    declared.flatMap(({ name }) =>
      lacking(valueAt(bundled, [group, name]), valueAt(own, [group, name]), [name]),
    );
  return [...ofInterface, ...of('operations', api.operations), ...of('types', api.dataTypes)];
}

/** Applies the user's settings over the bundled ones, or warns of those that the user's displace. */
export function applyServiceLayers(
  api: Interface,
  { own, base, replaced }: Governing<ServiceEntry>,
  diagnostics: Diagnostics,
): void {
  const lost = replaced ? lostSettings(api, replaced.entry, own?.entry) : [];
  if (lost.length > 0) diagnostics.warn(replaced?.position, lossWarning(api.name, lost));
  const entry = mergeJson(base?.entry ?? {}, own?.entry ?? {}, joinDoubts) as ServiceEntry;
  applyService(api, entry, (at, message) => {
    // A file made for another edition is bound to have parts that this one leaves unused.
    const isOwn = own && !own.isFallback && valueAt(own.entry, at) !== undefined;
    if (isOwn) diagnostics.warn(own.positionOf(at), message);
  });
}
