import { IDL, readTree, tempFolder } from '../support/files';
import { dataType, field, operation } from '../support/idl';

export const SPORTS = 'SportsAPING.xml';
export const STREAM = 'supplements/StreamAPING.xml';

/** Changes one file of the bundled edition. */
export type Edit = readonly [file: string, change: (xml: string) => string];

const BUNDLED = readTree(IDL);
export const XML_FILES = Object.keys(BUNDLED).filter((file) => file.endsWith('.xml'));

/** A folder with the bundled edition, after these edits. An edit that changes nothing throws. */
export function editedEdition(...edits: Edit[]) {
  const tree = { ...BUNDLED };
  for (const [file, change] of edits) {
    const before = tree[file]!;
    tree[file] = change(before);
    if (tree[file] === before) throw new Error(`${change} changed nothing in ${file}`);
  }
  return tempFolder(tree);
}

function declared(pattern: RegExp) {
  return XML_FILES.flatMap((file) =>
    [...BUNDLED[file]!.matchAll(pattern)].map(([, name]) => ({ file, name: name! })),
  );
}

export const DATA_TYPES = declared(/<dataType name="(\w+)"/g);
/** Enums have no name when they are declared in a field, so each is known by its place in its file. */
export const ENUMS = XML_FILES.flatMap((file) =>
  [...BUNDLED[file]!.matchAll(/<validValues>/g)].map((_match, place) => ({ file, place })),
);

export const addField = (file: string, type: string, name: string, fieldType: string): Edit => [
  file,
  (xml) =>
    xml.replace(
      new RegExp(`(<dataType name="${type}"[^]*?)(</dataType>)`),
      `$1${field(name, fieldType)}$2`,
    ),
];

export const addValue = (file: string, place: number, name: string): Edit => [
  file,
  (xml) => {
    let seen = 0;
    return xml.replace(/<\/validValues>/g, (end) =>
      seen++ === place ? `<value name="${name}"/>${end}` : end,
    );
  },
];

export const addChild = (file: string, child: string): Edit => [
  file,
  (xml) => xml.replace('</interface>', `${child}$&`),
];
export const addType = (file: string, name: string) =>
  addChild(file, dataType(name, field('id', 'i32!')));
export const addOperation = (file: string, name: string) =>
  addChild(file, operation(name, 'string', field('id', 'i32!')));
export const addException = (file: string, name: string) =>
  addChild(
    file,
    `<exceptionType name="${name}" prefix="NEW">${field('errorCode', 'string', '<validValues><value name="ODD" id="1"/></validValues>')}</exceptionType>`,
  );

export const removeOperation = (file: string, name: string): Edit => [
  file,
  (xml) => xml.replace(new RegExp(`<operation name="${name}"[^]*?</operation>`), ''),
];

/** Replaces the attributes that follow a field's name. */
export const changeField = (file: string, type: string, name: string, attributes: string): Edit => [
  file,
  (xml) =>
    xml.replace(
      new RegExp(`(<dataType name="${type}"[^]*?<parameter name="${name}")[^>]*>`),
      `$1 ${attributes}>`,
    ),
];
