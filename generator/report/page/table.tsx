import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { countText } from './format';

export interface Column<Row> {
  title: string;
  /** What it is sorted by. */
  value(row: Row): string | number;
  /** How a number is shown. */
  format?(value: number): string;
  tone?(value: number): string;
}

interface Props<Row> {
  name: string;
  rows: readonly Row[];
  columns: readonly Column<Row>[];
}

const PAGE_SIZE = 25;

function Cell<Row>({ row, column }: { row: Row; column: Column<Row> }): JSX.Element {
  const value = column.value(row);
  if (typeof value === 'string') return <td>{value}</td>;
  return <td class={`number ${column.tone?.(value) ?? ''}`}>{column.format?.(value) ?? value}</td>;
}

/** A table that can be sorted and searched. It draws one page of rows, however many there are. */
export function Table<Row>({ name, rows, columns }: Props<Row>): JSX.Element {
  const [order, setOrder] = useState<{ column: Column<Row>; sign: number }>();
  const [search, setSearch] = useState('');
  const [page, setPage] = useState(0);
  const shown = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    const found = rows.filter((row) =>
      columns.some((column) => String(column.value(row)).toLowerCase().includes(wanted)),
    );
    if (!order) return found;
    return found.sort((left, right) => {
      const [first, second] = [order.column.value(left), order.column.value(right)];
      return first === second ? 0 : first < second ? -order.sign : order.sign;
    });
  }, [rows, columns, search, order]);
  const start = page * PAGE_SIZE;
  const end = Math.min(start + PAGE_SIZE, shown.length);
  const sortBy = (column: Column<Row>): void => {
    setOrder({ column, sign: order?.column === column ? -order.sign : 1 });
    setPage(0);
  };
  const onSearch = (event: { currentTarget: HTMLInputElement }): void => {
    setSearch(event.currentTarget.value);
    setPage(0);
  };
  return (
    <div class="card">
      {rows.length > PAGE_SIZE && (
        <div class="controls">
          <input
            type="search"
            placeholder="Search"
            aria-label={`Search ${name}`}
            onInput={onSearch}
          />
          <span role="status">
            {shown.length === 0
              ? 'None found'
              : `${countText(start + 1)} to ${countText(end)} of ${countText(shown.length)}`}
          </span>
          <button disabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </button>
          <button disabled={end === shown.length} onClick={() => setPage(page + 1)}>
            Next
          </button>
        </div>
      )}
      <div class="scroll">
        <table aria-label={name}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  scope="col"
                  class={column.format && 'number'}
                  aria-sort={
                    order?.column !== column
                      ? undefined
                      : order.sign > 0
                        ? 'ascending'
                        : 'descending'
                  }
                >
                  <button onClick={() => sortBy(column)}>{column.title}</button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.slice(start, end).map((row) => (
              <tr>
                {columns.map((column) => (
                  <Cell row={row} column={column} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
