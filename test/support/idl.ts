import { join } from 'node:path';
import { formatDiagnostic, InputError, type InputOptions, parse } from 'betfair-aping-gen';
import { thrownBy } from './async';
import { tempFolder, type Tree } from './files';

export function escapeXml(text: string) {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const description = (text: string) => `<description>${escapeXml(text)}</description>`;

/** A trailing `!` on the type makes the field mandatory. */
export function field(name: string, type: string, inner = '') {
  const mandatory = type.endsWith('!') ? ' mandatory="true"' : '';
  return `<parameter name="${escapeXml(name)}" type="${escapeXml(type.replace(/!$/, ''))}"${mandatory}>${inner}</parameter>`;
}

export function values(...names: string[]) {
  return `<validValues>${names.map((name) => `<value name="${escapeXml(name)}"/>`).join('')}</validValues>`;
}

export function dataType(name: string, ...children: string[]) {
  return `<dataType name="${escapeXml(name)}">${children.join('')}</dataType>`;
}

export function simpleType(name: string, type: string, inner = '') {
  return `<simpleType name="${escapeXml(name)}" type="${escapeXml(type)}">${inner}</simpleType>`;
}

export function operation(name: string, result: string, ...parameters: string[]) {
  const signature = `<request>${parameters.join('')}</request><simpleResponse type="${escapeXml(result)}"/>`;
  return `<operation name="${escapeXml(name)}"><parameters>${signature}</parameters></operation>`;
}

/** An interface with one child on each line, the first on line 2. */
export function interfaceOf(name: string, ...children: string[]) {
  return [
    `<interface name="${escapeXml(name)}" version="1.0.0">`,
    ...children,
    '</interface>\n',
  ].join('\n');
}

export const shop = (...children: string[]) => interfaceOf('Shop', ...children);

export const ITEM = dataType('Item', field('id', 'i64!'), field('label', 'string'));
export const SHOP = shop(operation('getItem', 'Item', field('id', 'i64!')), ITEM);

/** The text of an `errata.json` or `services.json` for the shop. */
export const sideFile = (entry: unknown) =>
  JSON.stringify({ version: 1, interfaces: { Shop: entry } }, null, 2);

function folderOf(input: string | Buffer | Tree) {
  return tempFolder(
    typeof input === 'string' || Buffer.isBuffer(input) ? { 'Shop.xml': input } : input,
  );
}

const linesOf = (diagnostics, folder): string[] =>
  diagnostics.map((diagnostic) => formatDiagnostic(diagnostic).replaceAll(join(folder, '/'), ''));

/** Parses one file, or a folder of them. */
export function load(input: string | Buffer | Tree, options: InputOptions = {}) {
  const folder = folderOf(input);
  const { model, warnings } = parse({ idl: [folder], ...options });
  return { model, api: model.interfaces[0]!, warnings: linesOf(warnings, folder) };
}

/** The lines with which an input is refused. */
export function problemsOf(input: string | Buffer | Tree, folder = folderOf(input)) {
  const error = thrownBy(() => parse({ idl: [folder] }));
  expect(error).toBeInstanceOf(InputError);
  return linesOf(error.diagnostics, folder);
}

export function without(value: unknown, ...keys: string[]) {
  return JSON.parse(JSON.stringify(value, (key, item) => (keys.includes(key) ? undefined : item)));
}
