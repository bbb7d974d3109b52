import type { Erratum } from '../model/errata/erratum';
import type { TypeIndex } from '../model/type-index';
import { countOf } from '../support/text';
import type { Finding } from './findings';

/** The narrowest type that holds everything seen. */
function commonType(seen: readonly string[]): string {
  const known = seen.filter((type) => type !== 'null' && type !== 'list()');
  const types = new Set(
    known.length > 1 ? known.map((type) => type.replace('dateTime', 'string')) : known,
  );
  const [only] = types;
  const sawEmptyList = seen.includes('list()');
  if (only === undefined) return sawEmptyList ? 'list(anyType)' : 'anyType';
  return types.size === 1 && (!sawEmptyList || only.startsWith('list(')) ? only : 'anyType';
}

/** A missing field and an unknown one that differ only in case are one misspelt field. */
function respelling(
  finding: Finding,
  kind: Finding['kind'],
  all: readonly Finding[],
): Finding | undefined {
  const { owner, field, count } = finding;
  return all.find(
    (other) =>
      other.kind === kind &&
      other.owner === owner &&
      other.count === count &&
      other.field.toLowerCase() === field.toLowerCase(),
  );
}

function errataFor(finding: Finding, all: readonly Finding[], index: TypeIndex): Erratum[] {
  const { kind, owner, field, inItem, enumValue, seenTypes } = finding;
  const target = `${owner}.${field}`;
  const often = `${countOf(finding.count, 'time')} in recorded replies`;
  if (enumValue) {
    // Receiving a value does not show that the server accepts it, unless the reply is an echo.
    const isReplyOnly =
      index.travels(enumValue.enum, 'request') && !index.travels(owner, 'request');
    const direction = isReplyOnly ? 'reply' : undefined;
    return [
      {
        action: 'addValue',
        target: `${enumValue.enum}.${enumValue.value}`,
        direction,
        reason: `Seen ${often}.`,
      },
    ];
  }
  if (field === '' || kind === 'unsafe-integer') return [];
  const nullable: Erratum = {
    action: 'nullable',
    target,
    items: inItem || undefined,
    reason: 'Null in recorded replies.',
  };
  if (kind === 'unexpected-null') return [nullable];
  if (kind === 'missing-field') {
    const to = respelling(finding, 'unknown-field', all)?.field;
    return to === undefined
      ? [{ action: 'optional', target, reason: `Missing ${often}.` }]
      : [{ action: 'rename', target, to, reason: `Spelt ${to} ${often}.` }];
  }
  if (kind === 'wrong-type') {
    const reason = `Held ${seenTypes.join(' or ')} ${often}.`;
    return [{ action: 'retype', target, type: 'anyType', direction: 'reply', reason }];
  }
  if (respelling(finding, 'missing-field', all)) return [];
  const type = commonType(seenTypes);
  const added: Erratum = { action: 'addField', target, type, reason: `Seen ${often}.` };
  return seenTypes.includes('null') && type !== 'anyType' ? [added, nullable] : [added];
}

/** Errata that would make the model fit one interface's findings. */
export function suggestErrata(findings: readonly Finding[], index: TypeIndex): Erratum[] {
  const errata = findings.flatMap((finding) => errataFor(finding, findings, index));
  return [
    ...new Map(
      errata.map((erratum) => [`${erratum.action} ${String(erratum.target)}`, erratum]),
    ).values(),
  ];
}
