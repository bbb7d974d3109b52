import type { Direction, Interface, Model, Operation, SimpleType, TypeRef } from '../model/model';
import { TypeIndex } from '../model/type-index';
import { isPrimitive, namesIn, partsOf } from '../model/type-ref';
import { namesExportedFrom } from './feature-declarations';
import { InterfaceNames } from './names/interface-names';
import { NameTable, RESERVED_MEMBERS } from './names/name-table';

export const STREAM_SUBPATH = 'stream';

/** Where a type is written. `isSent` also holds in a reply's echo of something sent. */
export interface Form {
  direction: Direction;
  isSent: boolean;
}

export const REQUEST: Form = { direction: 'request', isSent: true };
export const REPLY: Form = { direction: 'reply', isSent: false };

/** The members of `BaseClient`, which an interface's property must not replace. */
const CLIENT_MEMBERS = [
  ...['batch', 'callerFor', 'close', 'closed', 'getNavigationMenu', 'getSessionToken'],
  ...['hasLimitedAccess', 'keepAlive', 'login', 'logout', 'setSessionToken'],
  ...['clock', 'halt', 'holdTime', 'isHalted', 'resume'],
];
const RESERVED_FOLDERS = ['backtest', 'client', 'index', 'runtime', 'services', 'testing'];

function toFolder(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replace(/[^A-Za-z\d-]/g, '_')
    .toLowerCase();
}

/** What is emitted for one interface: its names, and the forms that each type takes. */
export class InterfacePlan {
  readonly index: TypeIndex;
  readonly names: InterfaceNames;
  /** The operations that get a method. */
  readonly callable: Operation[];
  /** Its messages come over a stream, so it has no client, URL or OpenAPI path. */
  readonly isStream: boolean;
  /** The operations whose requests can be checked and sent. */
  readonly sendable: Operation[];
  readonly #twins = new Map<string, boolean>();

  constructor(
    readonly api: Interface,
    /** Its property on the client. */
    readonly property: string,
    /** Its folder, and its subpath in the package. */
    readonly folder: string,
  ) {
    this.index = new TypeIndex(api);
    this.isStream = api.service.messages !== undefined;
    this.names = new InterfaceNames(api, this.isStream ? namesExportedFrom(STREAM_SUBPATH) : []);
    this.sendable = api.operations.filter(({ connected }) => this.isStream || !connected);
    this.callable = this.isStream ? [] : this.sendable;
  }

  /** The interfaces written for a data type: one, or `X` for replies and `XInput` for requests. */
  variantsOf(name: string): { identifier: string; form: Form }[] {
    const isSent = this.index.travels(name, 'request');
    const direction = this.index.travels(name, 'reply') ? 'reply' : 'request';
    const main = { identifier: this.names.type(name), form: { direction, isSent } } as const;
    return this.#hasTwin(name)
      ? [main, { identifier: this.identifierOf(name, REQUEST), form: REQUEST }]
      : [main];
  }

  /** The value lists of an enum: one, or `X` and a narrower `XInput`. An alias has none. */
  enumVariantsOf({ name, values }: SimpleType): { identifier: string; values: string[] }[] {
    if (!values) return [];
    return (this.#hasReplyOnlyValues(name) ? [REPLY, REQUEST] : [REPLY]).map((form) => ({
      identifier: this.identifierOf(name, form),
      values: values
        .filter(({ replyOnly }) => !(replyOnly && form.isSent))
        .map((value) => value.name),
    }));
  }

  /** The name by which a data type or enum is known in a form. */
  identifierOf(name: string, form: Form): string {
    const identifier = this.names.type(name);
    const isInput = this.index.dataType(name)
      ? form.direction === 'request' && this.#hasTwin(name)
      : form.isSent && this.#hasReplyOnlyValues(name);
    return isInput ? this.names.derived(identifier, 'Input') : identifier;
  }

  #hasReplyOnlyValues(name: string): boolean {
    return this.index.simpleType(name)?.values?.some(({ replyOnly }) => replyOnly) ?? false;
  }

  /** True when an alias has to be written out in this form, as its own name would be wrong. */
  differsFromReply(type: TypeRef, form: Form): boolean {
    if (form.direction === 'request' && takesMoreInRequests(type)) return true;
    return namesIn(type).some((name) => {
      const alias = this.index.simpleType(name);
      return alias && !alias.values
        ? this.differsFromReply(alias.type, form)
        : this.identifierOf(name, form) !== this.names.type(name);
    });
  }

  #hasTwin(name: string): boolean {
    const { index } = this;
    const differs = (inner: string): boolean => {
      const alias = index.simpleType(inner);
      if (alias) return takesMoreInRequests(alias.type);
      return (
        index
          .dataType(inner)
          ?.fields.some(({ type, reply }) => reply ?? takesMoreInRequests(type)) ?? false
      );
    };
    const hasTwin =
      this.#twins.get(name) ??
      (index.travels(name, 'request') &&
        index.travels(name, 'reply') &&
        [...index.reachableFrom([name], 'request')].some(differs));
    this.#twins.set(name, hasTwin);
    return hasTwin;
  }
}

/** A request may hold a `Date` or a `Set`, which no reply does. */
function takesMoreInRequests(type: TypeRef): boolean {
  return partsOf(type).some((part) => part.kind === 'set' || isPrimitive(part, 'dateTime'));
}

export function planInterfaces({ interfaces }: Model): InterfacePlan[] {
  const properties = new NameTable([...CLIENT_MEMBERS, ...RESERVED_MEMBERS]);
  const folders = new NameTable(RESERVED_FOLDERS, toFolder);
  // Any other interface keeps its name when a stream wants the same one.
  for (const { name, service } of interfaces.filter((api) => !api.service.messages)) {
    for (const table of [properties, folders]) table.claim(name, service.name);
  }
  return interfaces.map((api) => {
    const { name } = api.service;
    return new InterfacePlan(api, properties.claim(api.name, name), folders.claim(api.name, name));
  });
}
