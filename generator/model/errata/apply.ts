import type { Diagnostics, Position } from '../../support/diagnostics';
import { toParagraphs } from '../build';
import type { Definition, Interface } from '../model';
import { addField, addType, addValue, type Site } from './additions';
import { makeNullable, makeOptional, rename, retype } from './corrections';
import { type Erratum, Inapplicable } from './erratum';
import { definitionAt, fieldAt, fieldSite } from './targets';

/** Makes the change, and returns what it touched. */
function change(site: Site, erratum: Erratum): Definition {
  switch (erratum.action) {
    case 'optional':
      return makeOptional(site, erratum);
    case 'nullable':
      return makeNullable(site, erratum);
    case 'rename':
      return rename(site, erratum);
    case 'retype':
      return retype(site, erratum);
    case 'addField':
    case 'addParameter':
      return addField(site, erratum);
    case 'addType':
      return addType(site, erratum);
    case 'addValue':
      return addValue(site, erratum);
    case 'mayBeAbsent':
    case 'nonFinite':
    case 'quoted':
      return Object.assign(fieldAt(fieldSite(site.api, site.target)), { [erratum.action]: true });
    case 'deprecate':
    case 'note':
      return definitionAt(site.api, site.target);
  }
}

/** One label for each thing that the errata do, such as `optional Runner.adjustmentFactor`. */
export function labelsOf(errata: readonly Erratum[]): string[] {
  return errata.flatMap(({ action, target }) => [target].flat().map((one) => `${action} ${one}`));
}

/**
 * Applies errata in order, and gives the labels of those that fitted. One that no longer fits is a
 * warning, so any edition still generates.
 */
export function applyErrata(
  api: Interface,
  errata: readonly Erratum[],
  positionOf: (index: number) => Position,
  diagnostics: Diagnostics,
): string[] {
  const applied: string[] = [];
  errata.forEach((erratum, index) => {
    const position = positionOf(index);
    const reason = toParagraphs(erratum.reason);
    for (const target of [erratum.target].flat()) {
      try {
        const changed = change({ api, target, position }, erratum);
        if (erratum.action === 'deprecate') changed.deprecated = reason;
        else changed.errata = [...(changed.errata ?? []), reason];
        applied.push(...labelsOf([{ ...erratum, target }]));
      } catch (error) {
        if (!(error instanceof Inapplicable)) throw error;
        const subject = `erratum "${erratum.action}" for ${target}`;
        if (error.isMistake) diagnostics.error(position, `${subject}: ${error.message}`);
        else diagnostics.warn(position, `${subject} is skipped: ${error.message}`);
      }
    }
  });
  return applied;
}
