import type { Limits } from '../../../templates/runtime/definition/rules';
import { faultCodeOf } from '../../../templates/runtime/errors/service-exception';
import type {
  Definition,
  Direction,
  EnumValue,
  Field,
  Operation,
  TypeRef,
} from '../../model/model';
import { routesOf } from '../../model/services';
import { formOf } from '../../model/type-ref';
import { type DocParts, paragraphsOf } from '../code/jsdoc';
import { NameTable } from '../names/name-table';
import type { InterfacePlan } from '../plan';
import { WRITE_NOTE } from '../views/calls';
import { errorCodeOf } from '../views/exceptions';
import { codeSpan, markdownText } from './markdown';

function proseOf(parts: DocParts): string[] {
  const deprecation = parts.deprecated
    ? [`Deprecated: ${parts.deprecated.replace(/\s+/g, ' ')}`]
    : [];
  return [...paragraphsOf(parts), ...deprecation].map(markdownText);
}

function limitsInWords(limits: Limits = {}): string[] {
  const { minimum, maximum, maxLength, pattern, minItems, maxItems, requires } = limits;
  return [
    minimum !== undefined && `at least ${minimum}`,
    maximum !== undefined && `at most ${maximum}`,
    maxLength !== undefined && `at most ${maxLength} characters`,
    pattern && `must ${pattern.means}`,
    minItems !== undefined && `${minItems} or more items`,
    maxItems !== undefined && `at most ${maxItems} items`,
    requires && `needs ${requires}`,
  ].flatMap((words) => (words ? [markdownText(words)] : []));
}

class Reference {
  readonly #anchors = new NameTable([], (name) => name.toLowerCase().replace(/[^a-z\d]/g, '-'));

  constructor(private readonly plan: InterfacePlan) {}

  view(packageName: string): object {
    const { api, folder, names, index, isStream } = this.plan;
    const { methodPrefix, jsonRpcPath, restPath } = routesOf(api);
    const simple = api.simpleTypes.map((type) => ({
      ...this.#section(type, 'type', names.type(type.name)),
      base: !type.values && this.#type(type.type),
      items: type.values?.map((value) => this.#value(value)) ?? [],
    }));
    return {
      title: markdownText(api.name),
      prose: proseOf(api),
      subpath: codeSpan(`${packageName}/${folder}`),
      jsonRpc: { path: codeSpan(jsonRpcPath), method: codeSpan(`${methodPrefix}{operation}`) },
      messages: Object.entries(api.service.messages ?? {})
        .map(([op, name]) => this.#link('type', name, op))
        .join(', '),
      restPath: api.service.rest && !isStream && codeSpan(`${restPath}{operation}/`),
      operations: api.operations.map((operation) => this.#operation(operation)),
      groups: [
        {
          title: 'Data types',
          sections: api.dataTypes.map((type) => {
            const direction = index.travels(type.name, 'reply') ? 'reply' : 'request';
            return {
              ...this.#section(type, 'type', names.type(type.name)),
              items: this.#fields(type.fields, direction),
            };
          }),
        },
        { title: 'Enums', sections: simple.filter(({ base }) => !base) },
        { title: 'Simple types', sections: simple.filter(({ base }) => base) },
        {
          title: 'Exceptions',
          sections: api.exceptions.map((type) => ({
            ...this.#section(type, 'type', names.type(type.name)),
            items: this.#fields(type.fields, 'reply'),
            faults: (errorCodeOf(index, type).codes?.values ?? []).flatMap(({ name, id }) =>
              id === undefined
                ? []
                : `${codeSpan(faultCodeOf(type.prefix, id))}: ${codeSpan(name)}`,
            ),
          })),
        },
        {
          title: 'Events',
          sections: api.events.map((type) => ({
            ...this.#section(type, 'event', names.event(type.name)),
            items: this.#fields(type.fields, 'reply'),
          })),
        },
      ],
    };
  }

  #anchor(kind: string, name: string): string {
    return this.#anchors.claim(`${kind} ${name}`, `${kind}-${name}`);
  }

  #link(kind: string, name: string, label: string): string {
    return `[${codeSpan(label)}](#${this.#anchor(kind, name)})`;
  }

  #section(definition: Definition & DocParts, kind: string, title: string): object {
    const { index } = this.plan;
    const { name } = definition;
    const users =
      kind === 'type'
        ? [...index.operationsUsing(name, 'request'), ...index.operationsUsing(name, 'reply')]
        : [];
    return {
      anchor: this.#anchor(kind, name),
      title: codeSpan(title),
      prose: proseOf(definition),
      usedBy: [...new Set(users)].map((user) => this.#link('operation', user, user)).join(', '),
    };
  }

  #operation(operation: Operation): object {
    const { connected, settings, response } = operation;
    const note = connected
      ? 'It needs another transport, so the client has no method for it.'
      : WRITE_NOTE;
    const needsNote = !this.plan.isStream && (connected || !settings.reads);
    const described = { ...operation, notes: needsNote ? [note] : [] };
    return {
      ...this.#section(described, 'operation', operation.name),
      items: this.#fields(operation.parameters, 'request'),
      returns: [`${this.#type(response.type)}.`, ...proseOf(response)].join(' '),
      throws: operation.exceptions
        .map(({ name }) => this.#type({ kind: 'named', name }))
        .join(', '),
    };
  }

  #fields(fields: readonly Field[], direction: Direction): string[] {
    return fields.map((field) => {
      const { type, mandatory } = formOf(field, direction);
      const facts = [
        this.#type(type),
        mandatory ? 'mandatory' : 'optional',
        ...limitsInWords(field.limits),
      ];
      return [`${codeSpan(field.name)} (${facts.join('; ')}).`, ...proseOf(field)].join(' ');
    });
  }

  #value(value: EnumValue): string {
    return [
      `${codeSpan(value.name)}${value.replyOnly ? ' (replies only)' : ''}.`,
      ...proseOf(value),
    ].join(' ');
  }

  #type(type: TypeRef): string {
    if (type.kind === 'primitive') return codeSpan(type.name);
    if (type.kind === 'named') {
      return this.#link('type', type.name, this.plan.names.type(type.name));
    }
    const item = this.#type(type.item);
    if (type.kind === 'map') return `map from ${this.#type(type.key)} to ${item}`;
    return type.kind === 'nullable' ? `${item} or null` : `${type.kind} of ${item}`;
  }
}

export function referenceView(plan: InterfacePlan, packageName: string): object {
  return new Reference(plan).view(packageName);
}
