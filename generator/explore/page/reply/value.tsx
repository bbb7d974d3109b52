import { createContext, type JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { isDateTime, isList, isObject } from '../../../../templates/runtime/validation/primitives';
import {
  type Carried,
  type ChosenPrice,
  idKindOf,
  type Ids,
  NEXT_CALLS,
} from '../requests/id-links';

export interface ReplyActions {
  carry: (carried: Carried) => void;
  bet: (price: ChosenPrice) => void;
}

export const ActionsContext = createContext<ReplyActions>(undefined as never);

export interface Place {
  name: string;
  /** The field that holds its object. */
  parent: string;
  /** Those of the objects around it. */
  ids: Ids;
}

const SHOWN_AT_FIRST = 100;
const OPEN_DEPTH = 3;

/** The ids around a value, and its own. */
export function idsWithin(value: unknown, { name, ids }: Omit<Place, 'parent'>): Ids {
  const own = Object.entries(isObject(value) ? value : {}).flatMap(([key, item]) => {
    const kind = key === 'handicap' && item !== 0 ? key : idKindOf(key, name);
    return kind && (typeof item === 'string' || typeof item === 'number')
      ? [[kind, item] as const]
      : [];
  });
  return { ...ids, ...Object.fromEntries(own) };
}

/** A plain value. An id is a button that carries it into the next call. */
export function Leaf({ value, name, parent, ids }: Place & { value: unknown }): JSX.Element {
  const { carry } = useContext(ActionsContext);
  const kind = idKindOf(name, parent);
  if (kind && (typeof value === 'string' || typeof value === 'number')) {
    return (
      <button
        type="button"
        class="id"
        title={`Carry this ${kind} into ${NEXT_CALLS[kind]}`}
        onClick={() => carry({ kind, ids: { ...ids, [kind]: value } })}
      >
        {value}
      </button>
    );
  }
  if (isDateTime(value)) {
    return <time dateTime={value}>{value.replace('T', ' ').replace(/(\.000)?Z$/, ' UTC')}</time>;
  }
  return (
    <span class={typeof value}>{typeof value === 'string' ? value : JSON.stringify(value)}</span>
  );
}

/** The first of many items, and a button for the rest, so that a long reply does not stall the page. */
export function useFirst<Item>(items: readonly Item[]): [shown: Item[], more: JSX.Element | false] {
  const [count, setCount] = useState(SHOWN_AT_FIRST);
  const more = items.length > count && (
    <button type="button" class="small" onClick={() => setCount(count * 4)}>
      Show more of {items.length}
    </button>
  );
  return [items.slice(0, count), more];
}

export function Tree({
  value,
  depth,
  ...place
}: Place & { value: unknown; depth: number }): JSX.Element {
  const [isOpen, setOpen] = useState(depth < OPEN_DEPTH);
  const entries = isList(value) || isObject(value) ? Object.entries(value as object) : undefined;
  const [shown, more] = useFirst<[string, unknown]>(entries ?? []);
  if (!entries) return <Leaf value={value} {...place} />;
  const count = `${entries.length} ${isList(value) ? 'item' : 'field'}${entries.length === 1 ? '' : 's'}`;
  if (entries.length === 0) return <span class="hint">{count}</span>;
  const ids = idsWithin(value, place);
  return (
    <>
      <button type="button" class="twisty" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {count}
      </button>
      {isOpen && (
        <ul class="tree">
          {shown.map(([key, item]) => (
            <li key={key}>
              <span class="key">{key}</span>{' '}
              <Tree value={item} depth={depth + 1} name={key} parent={place.name} ids={ids} />
            </li>
          ))}
          {more && <li>{more}</li>}
        </ul>
      )}
    </>
  );
}
