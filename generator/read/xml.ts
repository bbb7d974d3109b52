import { XMLParser } from 'fast-xml-parser';
import { type Diagnostics, messageOf, type Position, startOf } from '../support/diagnostics';
import { LIMITS } from './limits';
import { expandReferences } from './references';
import type { TextFile } from './text-file';
import { prepareXml } from './well-formed';

export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** The element's own text and CDATA, joined. */
  text: string;
  position: Position;
}

/** fast-xml-parser's ordered form: one key names the node, and `:@` holds its attributes. */
type ParsedNode = Record<string | symbol, unknown>;

const ATTRIBUTES = ':@';
const ATTRIBUTE_PREFIX = '@';
const TEXT = '#text';
const CDATA = '#cdata';
const METADATA = XMLParser.getMetaDataSymbol() as unknown as symbol;

const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: ATTRIBUTE_PREFIX,
  cdataPropName: CDATA,
  ignorePiTags: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  maxNestedTags: LIMITS.elementDepth - 1,
});

function isElement(node: ParsedNode): boolean {
  return !(TEXT in node || CDATA in node);
}

function toElement(node: ParsedNode, file: TextFile, diagnostics: Diagnostics): XmlElement {
  const name = Object.keys(node).find((key) => key !== ATTRIBUTES) ?? '';
  const position = file.positionAt((node[METADATA] as { startIndex: number }).startIndex);
  const expand = (text: string): string =>
    expandReferences(text, (message) => diagnostics.error(position, message));

  const element: XmlElement = { name, attributes: new Map(), children: [], text: '', position };
  for (const [key, value] of Object.entries((node[ATTRIBUTES] ?? {}) as Record<string, string>)) {
    element.attributes.set(key.slice(ATTRIBUTE_PREFIX.length), expand(value));
  }
  for (const child of node[name] as ParsedNode[]) {
    if (TEXT in child) element.text += expand(child[TEXT] as string);
    else if (CDATA in child) element.text += (child[CDATA] as ParsedNode[])[0]?.[TEXT] as string;
    else element.children.push(toElement(child, file, diagnostics));
  }
  return element;
}

function parseRoots(xml: string): ParsedNode[] | string {
  try {
    return (parser.parse(xml) as ParsedNode[]).filter(isElement);
  } catch (error) {
    const message = messageOf(error);
    return message.includes('Maximum nested tags')
      ? `elements are nested deeper than the limit of ${LIMITS.elementDepth}`
      : `malformed XML: ${message.replace(/\s+/g, ' ')}`;
  }
}

/** The file's root element, or nothing once the reason has been reported. */
export function parseXml(file: TextFile, diagnostics: Diagnostics): XmlElement | undefined {
  const prepared = prepareXml(file);
  if ('problem' in prepared) {
    diagnostics.error(prepared.position, prepared.problem);
    return undefined;
  }
  const roots = parseRoots(prepared.xml);
  if (typeof roots === 'string' || roots.length === 0) {
    const problem = typeof roots === 'string' ? roots : 'malformed XML: no root element';
    diagnostics.error(startOf(file.name), problem);
    return undefined;
  }
  const [root, second] = roots.map((node) => toElement(node, file, diagnostics));
  if (second) diagnostics.error(second.position, 'malformed XML: a second root element');
  return root;
}
