import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { isList, isObject } from '../../../../templates/runtime/validation/primitives';
import type { ChosenPrice } from '../requests/id-links';
import { ActionsContext, Leaf } from './value';

interface Rung {
  price: number;
  size: number;
}

interface Runner {
  selectionId: number;
  handicap?: number;
  status?: string;
  runnerName?: string;
  lastPriceTraded?: number;
  ex?: { availableToBack?: Rung[]; availableToLay?: Rung[] };
}

export interface Book {
  marketId: string;
  status?: string;
  inplay?: boolean;
  isMarketDataDelayed: boolean;
  totalMatched?: number;
  runners: Runner[];
}

/** A market's entry in the catalogue, which has the names that its book lacks. */
export interface Names {
  marketId: string;
  marketName?: string;
  event?: { name?: string };
  runners?: Runner[];
}

const MONEY = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
/** The best price of each side stands nearest the middle. */
const COLUMNS = [
  ['BACK', 2],
  ['BACK', 1],
  ['BACK', 0],
  ['LAY', 0],
  ['LAY', 1],
  ['LAY', 2],
] as const;

export function booksIn(result: unknown): Book[] | undefined {
  const isBook = (item: unknown): boolean =>
    isObject(item) &&
    'isMarketDataDelayed' in item &&
    isList(item.runners) &&
    item.runners.every(isObject);
  return isList(result) && result.length > 0 && result.every(isBook)
    ? (result as Book[])
    : undefined;
}

function Price({
  rung,
  label,
  chosen,
}: {
  rung: Rung;
  label: string;
  chosen: Omit<ChosenPrice, 'price'>;
}): JSX.Element {
  const { bet } = useContext(ActionsContext);
  const { price, size } = rung;
  return (
    <button type="button" title={`${label} at ${price}`} onClick={() => bet({ ...chosen, price })}>
      <span class="unseen">{label} at </span>
      <b>{price}</b> <small>{MONEY.format(size)}</small>
    </button>
  );
}

function RunnerRow({
  marketId,
  runner,
  names,
}: {
  marketId: string;
  runner: Runner;
  names: Names | undefined;
}): JSX.Element {
  const { selectionId, handicap = 0, status = 'ACTIVE', lastPriceTraded, ex } = runner;
  const known = names?.runners?.find((other) => other.selectionId === selectionId)?.runnerName;
  const name = `${known ?? `Runner ${selectionId}`}${handicap === 0 ? '' : ` ${handicap > 0 ? '+' : ''}${handicap}`}`;
  return (
    <tr>
      <th scope="row">
        {name} {status !== 'ACTIVE' && <span class="tag">{status}</span>}
        <div class="hint">
          <Leaf
            value={selectionId}
            name="selectionId"
            parent=""
            ids={{ marketId, ...(handicap !== 0 && { handicap }) }}
          />
          {lastPriceTraded !== undefined && <span class="last"> last {lastPriceTraded}</span>}
        </div>
      </th>
      {COLUMNS.map(([side, depth]) => {
        const rung = ex?.[side === 'BACK' ? 'availableToBack' : 'availableToLay']?.[depth];
        const label = `${side === 'BACK' ? 'Back' : 'Lay'} ${name}`;
        return (
          <td key={side + depth} class={`${side.toLowerCase()} depth-${depth}`}>
            {rung && (
              <Price rung={rung} label={label} chosen={{ marketId, selectionId, handicap, side }} />
            )}
          </td>
        );
      })}
    </tr>
  );
}

export function BookView({ book, names }: { book: Book; names: Names | undefined }): JSX.Element {
  const { marketId, status, inplay, isMarketDataDelayed, totalMatched = 0, runners } = book;
  const title = [names?.event?.name, names?.marketName].filter(Boolean).join(': ');
  return (
    <article class="book">
      <h3>{title || `Market ${marketId}`}</h3>
      <p class="row hint">
        <Leaf value={marketId} name="marketId" parent="" ids={{}} />
        {[status, inplay && 'In play', isMarketDataDelayed && 'Delayed'].map(
          (tag) =>
            tag && (
              <span key={tag} class="tag">
                {tag}
              </span>
            ),
        )}
        <span>{MONEY.format(totalMatched)} matched</span>
      </p>
      <table>
        <thead>
          <tr>
            <th scope="col">Runner</th>
            {COLUMNS.map(([side, depth]) => (
              <th key={side + depth} scope="col" class={`depth-${depth}`}>
                <span class={depth === 0 ? undefined : 'unseen'}>
                  {side === 'BACK' ? 'Back' : 'Lay'}
                  {depth > 0 && ` ${depth + 1}`}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {runners.map((runner, index) => (
            <RunnerRow key={index} marketId={marketId} runner={runner} names={names} />
          ))}
        </tbody>
      </table>
      {runners.every(({ ex }) => !ex) && (
        <p class="hint">For prices, ask for EX_BEST_OFFERS in priceProjection.</p>
      )}
    </article>
  );
}
