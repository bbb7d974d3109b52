import { readDocuments } from '../read/documents';
import { disk, type FileSource } from '../read/file-source';
import { type Diagnostic, Diagnostics } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';
import { compareText } from '../support/text';
import { buildInterface } from './build';
import { checkDeclarations, reportDuplicates, warnOfOtherTransports } from './check-declarations';
import { checkReferences } from './check-references';
import type { Erratum } from './errata/erratum';
import { applyErrataLayers } from './errata/layers';
import { type Model, MODEL_VERSION } from './model';
import { applyServiceLayers } from './service-layers';
import type { ServiceEntry } from './services';
import { SideFiles } from './side-files';
import { readSupplements } from './supplements';

export interface InputOptions {
  /** XML files or folders. Default: `./idl`, or the bundled edition when there is none. */
  idl?: readonly string[];
  /** An errata file, or `false` for no errata and no supplements. Default: the one beside the XML, or the bundled one. */
  errata?: string | false;
  /** Hears of every file that the result depends on, whether or not it exists. */
  onPath?: (path: string) => void;
}

export interface LoadedModel {
  model: Model;
  warnings: Diagnostic[];
}

export function inputPaths({ idl }: InputOptions): readonly string[] {
  if (idl?.length) return idl;
  return [disk.status('idl') ? 'idl' : bundledPath('idl')];
}

/** Reads, corrects and checks the inputs. Throws an `InputError` that holds every problem. */
export function loadModel(
  options: InputOptions,
  source: FileSource = disk,
  fallbackFolders: readonly string[] = [],
): LoadedModel {
  const { errata: errataPath, onPath = (): void => undefined } = options;
  const diagnostics = new Diagnostics();
  const errata =
    errataPath === false
      ? undefined
      : new SideFiles<Erratum[]>('errata', source, diagnostics, onPath, {
          explicitPath: errataPath,
          fallbackFolders,
        });
  const services = new SideFiles<ServiceEntry>('services', source, diagnostics, onPath, {
    fallbackFolders,
  });

  const documents = readDocuments(source, inputPaths(options), diagnostics, onPath);
  const supplements = errata ? readSupplements(documents, source, diagnostics, onPath) : [];
  const interfaces = [...documents, ...supplements].map((document) => {
    const { root, path, complete } = document;
    const api = buildInterface(root, diagnostics);
    const isSupplement = supplements.includes(document);
    if (errata) {
      applyErrataLayers(api, errata.entriesFor(api.name, path, isSupplement), diagnostics);
    }
    applyServiceLayers(api, services.entriesFor(api.name, path, isSupplement), diagnostics);
    checkDeclarations(api, diagnostics);
    if (complete) checkReferences(api, diagnostics);
    warnOfOtherTransports(api, diagnostics);
    return api;
  });

  reportDuplicates(interfaces, 'interface', diagnostics);
  const names = interfaces.map(({ name }) => name);
  errata?.warnOfMisspellings(names);
  services.warnOfMisspellings(names);
  diagnostics.throwIfErrors();
  interfaces.sort((left, right) => compareText(left.name, right.name));
  return { model: { version: MODEL_VERSION, interfaces }, warnings: diagnostics.all };
}
