import type { XmlElement } from '../read/xml';
import type { Diagnostics } from '../support/diagnostics';
import type {
  DataType,
  Definition,
  EnumValue,
  ExceptionType,
  Field,
  Interface,
  Operation,
  SimpleType,
  TypeRef,
} from './model';
import { DEFAULT_OPERATION_SETTINGS, defaultServiceSettings } from './services';
import { isPrimitive, parseType, STRING, VOID } from './type-ref';

function childrenOf(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return element?.children.filter((child) => names.includes(child.name)) ?? [];
}

function attributeOf(element: XmlElement, name: string): string | undefined {
  return element.attributes.get(name)?.trim();
}

/** Drops the XML's indentation and wrapping, which carry no meaning, and keeps paragraphs. */
export function toParagraphs(text: string): string {
  return text
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .filter((paragraph) => paragraph !== '')
    .join('\n\n');
}

function descriptionOf(element: XmlElement | undefined): string {
  return toParagraphs(childrenOf(element, 'description')[0]?.text ?? '');
}

function definitionOf(element: XmlElement): Definition {
  return {
    name: attributeOf(element, 'name') ?? '',
    description: descriptionOf(element),
    since: attributeOf(element, 'since'),
    position: element.position,
  };
}

/** Puts `replacement` where the innermost `string` is, or gives nothing if there is none. */
function replaceString(type: TypeRef, replacement: TypeRef): TypeRef | undefined {
  if ('name' in type) return isPrimitive(type, 'string') ? replacement : undefined;
  const item = replaceString(type.item, replacement);
  return item && { ...type, item };
}

class InterfaceBuilder {
  readonly #inlineEnums = new Map<string, SimpleType>();

  constructor(private readonly diagnostics: Diagnostics) {}

  build(root: XmlElement): Interface {
    const definition = definitionOf(root);
    const version = attributeOf(root, 'version') ?? '1.0';
    if (!/^\d+(\.\d+)*([-+][\w.-]+)?$/.test(version)) {
      this.diagnostics.error(root.position, `the version "${version}" should look like 1.0.0`);
    }
    const operations = childrenOf(root, 'operation').map((child) => this.#operation(child));
    const dataTypes = childrenOf(root, 'dataType').map((child) => this.#dataType(child));
    const exceptions = childrenOf(root, 'exceptionType').map((child) => this.#exception(child));
    const events = childrenOf(root, 'event').map((child) => this.#dataType(child));
    const declared = childrenOf(root, 'simpleType').map((child) => this.#simpleType(child));
    return {
      ...definition,
      version,
      owner: attributeOf(root, 'owner'),
      namespace: attributeOf(root, 'namespace'),
      service: defaultServiceSettings(definition.name),
      operations,
      dataTypes,
      simpleTypes: [...declared, ...this.#inlineEnums.values()],
      exceptions,
      events,
    };
  }

  #operation(element: XmlElement): Operation {
    const definition = definitionOf(element);
    const [parameters] = childrenOf(element, 'parameters');
    const [response] = childrenOf(parameters, 'response', 'simpleResponse');
    return {
      ...definition,
      parameters: this.#fields(childrenOf(parameters, 'request')[0], definition.name),
      response: {
        type: response ? this.#typeWithValues(response, `${definition.name}.response`) : VOID,
        description: descriptionOf(response),
        position: (response ?? element).position,
      },
      exceptions: childrenOf(childrenOf(parameters, 'exceptions')[0], 'exception').map((child) => ({
        name: attributeOf(child, 'type') ?? '',
        description: descriptionOf(child),
        position: child.position,
      })),
      connected: this.#flag(element, 'connected'),
      settings: DEFAULT_OPERATION_SETTINGS,
    };
  }

  #dataType(element: XmlElement): DataType {
    const definition = definitionOf(element);
    return { ...definition, fields: this.#fields(element, definition.name) };
  }

  #exception(element: XmlElement): ExceptionType {
    return { ...this.#dataType(element), prefix: attributeOf(element, 'prefix') ?? '' };
  }

  #simpleType(element: XmlElement): SimpleType {
    const definition = definitionOf(element);
    return attributeOf(element, 'type') === 'string'
      ? { ...definition, type: STRING, values: this.#values(element) }
      : { ...definition, type: this.#typeWithValues(element, `${definition.name}.item`) };
  }

  #fields(parent: XmlElement | undefined, owner: string): Field[] {
    return childrenOf(parent, 'parameter').map((element) => {
      const definition = definitionOf(element);
      const type = this.#typeWithValues(element, `${owner}.${definition.name}`);
      return { ...definition, type, mandatory: this.#flag(element, 'mandatory') };
    });
  }

  /** The element's type, with any inline `validValues` hoisted into an enum. */
  #typeWithValues(element: XmlElement, enumName: string): TypeRef {
    const { position } = element;
    const type = parseType(attributeOf(element, 'type') ?? '');
    if (typeof type === 'string') {
      this.diagnostics.error(position, type);
      return STRING;
    }
    const values = this.#values(element);
    if (!values) return type;
    let name = enumName;
    while (this.#inlineEnums.has(name)) name += '_';
    const withEnum = replaceString(type, { kind: 'named', name });
    if (!withEnum) {
      this.diagnostics.warn(position, 'validValues are ignored: only a string can be an enum');
      return type;
    }
    const description = descriptionOf(element);
    this.#inlineEnums.set(name, {
      name,
      description,
      position,
      type: STRING,
      values,
      inline: true,
    });
    return withEnum;
  }

  #values(element: XmlElement): EnumValue[] | undefined {
    const values = childrenOf(childrenOf(element, 'validValues')[0], 'value').map((value) => {
      const id = attributeOf(value, 'id');
      if (id !== undefined && !/^\d{1,9}$/.test(id)) {
        this.diagnostics.error(value.position, `the id "${id}" is not a whole number`);
      }
      // The name is the wire value, so even its spaces are kept.
      const name = value.attributes.get('name') ?? '';
      return { ...definitionOf(value), name, id: id === undefined ? undefined : Number(id) };
    });
    return values.length > 0 ? values : undefined;
  }

  #flag(element: XmlElement, attribute: string): boolean {
    const value = attributeOf(element, attribute) ?? 'false';
    if (!/^(true|false|1|0)$/i.test(value)) {
      this.diagnostics.error(element.position, `${attribute}="${value}" should be true or false`);
    }
    return /^(true|1)$/i.test(value);
  }
}

/** Turns a grammatical `<interface>` into its model. References are checked afterwards. */
export function buildInterface(root: XmlElement, diagnostics: Diagnostics): Interface {
  return new InterfaceBuilder(diagnostics).build(root);
}
