import type { JSX } from 'preact';
import {
  isList,
  isObject,
  type JsonObject,
} from '../../../../templates/runtime/validation/primitives';
import { idsWithin, Leaf, type Place, Tree, useFirst } from './value';

type Cell = Place & { value: unknown };

/** These say most about a row, so they stand first. */
const LEADING = [
  'status',
  'betId',
  'marketId',
  'marketName',
  'selectionId',
  'side',
  'priceSize',
  'sizeMatched',
  'sizeRemaining',
];

/** The rows of a result: itself if it is a list of objects, or else its one such list. */
export function rowsOf(result: unknown): JsonObject[] | undefined {
  const lists = isList(result)
    ? [result]
    : Object.values(isObject(result) ? result : {}).filter(isList);
  const [rows] = lists;
  return lists.length === 1 && rows?.length && rows.every(isObject) ? rows : undefined;
}

/** An object's fields by column, with the objects inside it spread over columns of their own. */
function cellsOf(
  value: JsonObject,
  place: Omit<Place, 'parent'>,
  prefix: string,
): [string, Cell][] {
  const ids = idsWithin(value, place);
  return Object.entries(value).flatMap(([name, item]): [string, Cell][] =>
    isObject(item) && prefix === ''
      ? cellsOf(item, { name, ids }, `${name}.`)
      : [[prefix + name, { value: item, name, parent: place.name, ids }]],
  );
}

function rankOf(column: string): number {
  const rank = LEADING.indexOf(column.replace(/\..*/, ''));
  return rank < 0 ? LEADING.length : rank;
}

export function Table({
  result,
  rows,
}: {
  result: unknown;
  rows: readonly JsonObject[];
}): JSX.Element {
  const [shown, more] = useFirst(rows);
  const top = { name: '', ids: idsWithin(result, { name: '', ids: {} }) };
  const table = shown.map((row) => new Map(cellsOf(row, top, '')));
  const columns = [...new Set(table.flatMap((cells) => [...cells.keys()]))].sort(
    (left, right) => rankOf(left) - rankOf(right),
  );
  const facts = isObject(result)
    ? cellsOf(result, top, '').filter(([, { value }]) => !isList(value))
    : [];
  return (
    <>
      {facts.length > 0 && (
        <dl class="facts">
          {facts.map(([name, cell]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>
                <Leaf {...cell} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      <div class="scroller" tabIndex={0} role="group" aria-label="Rows">
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.map((cells, index) => (
              <tr key={index}>
                {columns.map((column) => {
                  const cell = cells.get(column);
                  return <td key={column}>{cell && <Tree {...cell} depth={Infinity} />}</td>;
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more}
    </>
  );
}
