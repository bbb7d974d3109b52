import { LIMITS } from '../read/limits';
import { type Diagnostics, formatPosition, type Position } from '../support/diagnostics';
import { type Definition, type Interface, PRIMITIVES } from './model';

export function reportDuplicates(
  definitions: readonly Definition[],
  what: string,
  diagnostics: Diagnostics,
): void {
  const seen = new Map<string, Position>();
  for (const { name, position } of definitions) {
    const first = seen.get(name);
    if (!first) seen.set(name, position);
    else {
      diagnostics.error(
        position,
        `duplicate ${what} "${name}", also declared at ${formatPosition(first)}`,
      );
    }
  }
}

/** Checks that names are usable and unique. */
export function checkDeclarations(api: Interface, diagnostics: Diagnostics): void {
  const declared = api.simpleTypes.filter(({ inline }) => !inline);
  const types = [...declared, ...api.dataTypes, ...api.exceptions].sort(
    (left, right) => left.position.line - right.position.line,
  );
  for (const { name, position } of [api, ...types, ...api.operations, ...api.events]) {
    if (/[\s\p{Cc}(),./]/u.test(name)) {
      diagnostics.error(
        position,
        `the name ${JSON.stringify(name)} cannot hold spaces or any of ( ) , . /`,
      );
    }
  }
  for (const { name, position } of types) {
    if (PRIMITIVES.some((primitive) => primitive === name)) {
      diagnostics.error(position, `"${name}" is a built-in type and cannot be declared`);
    }
  }
  reportDuplicates(types, 'type', diagnostics);
  reportDuplicates(api.operations, 'operation', diagnostics);
  reportDuplicates(api.events, 'event', diagnostics);
  for (const { parameters } of api.operations) {
    reportDuplicates(parameters, 'parameter', diagnostics);
  }
  for (const { fields } of [...api.dataTypes, ...api.exceptions, ...api.events]) {
    reportDuplicates(fields, 'field', diagnostics);
  }
  for (const { name, fields, position } of api.dataTypes) {
    if (fields.length <= LIMITS.fields) continue;
    diagnostics.error(position, `"${name}" has more fields than the limit of ${LIMITS.fields}`);
  }
  for (const { values = [] } of api.simpleTypes) {
    reportDuplicates(values, 'value', diagnostics);
    const ids = values.filter(({ id }) => id !== undefined);
    reportDuplicates(
      ids.map((value) => ({ ...value, name: String(value.id) })),
      'id',
      diagnostics,
    );
  }
}

export function warnOfOtherTransports(api: Interface, diagnostics: Diagnostics): void {
  if (api.service.messages) return;
  const consequence = 'needs another transport: its types are emitted, but no method is made';
  for (const { name, position } of api.events) {
    diagnostics.warn(position, `the event "${name}" ${consequence}`);
  }
  for (const { name, position } of api.operations.filter(({ connected }) => connected)) {
    diagnostics.warn(position, `the connected operation "${name}" ${consequence}`);
  }
}
