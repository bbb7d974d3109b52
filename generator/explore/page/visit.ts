import { useRef, useState } from 'preact/hooks';
import type { CallReport } from '../protocol';
import { sendCall } from './api';
import { booksIn, type Names } from './reply/book';
import { type Draft, type Entry, optionsOf } from './requests/draft';

/** One call made since the page was opened. */
export interface Visit {
  number: number;
  entry: Entry;
  draft: Draft;
  weight: number | undefined;
  /** Absent until it is answered. */
  report?: CallReport;
}

export interface History {
  /** Newest first. */
  visits: readonly Visit[];
  names: ReadonlyMap<string, Names>;
  /** Starts a call, and gives its number. */
  send: (call: Omit<Visit, 'number'>, isConfirmed: boolean) => number;
}

/** This visit's calls. They live only in the page, so nothing of an account is left in the browser. */
export function useHistory(entries: readonly Entry[]): History {
  const [visits, setVisits] = useState<Visit[]>([]);
  const [names, setNames] = useState<ReadonlyMap<string, Names>>(new Map());
  const count = useRef(0);

  // A book has no names, so the catalogue is asked for them.
  const learnNames = async ({ result }: CallReport): Promise<void> => {
    const catalogue = entries.find(({ operation }) => operation.name === 'listMarketCatalogue');
    const marketIds = (booksIn(result) ?? [])
      .map(({ marketId }) => marketId)
      .filter((id) => !names.has(id));
    if (!catalogue?.operation.reads || marketIds.length === 0) return;
    const params = {
      filter: { marketIds },
      marketProjection: ['EVENT', 'RUNNER_DESCRIPTION'],
      maxResults: marketIds.length,
    };
    const found = (await sendCall(catalogue.operation, { params })).result;
    if (Array.isArray(found)) {
      setNames(
        (known) =>
          new Map([
            ...known,
            ...(found as Names[]).map((market) => [market.marketId, market] as const),
          ]),
      );
    }
  };

  const send: History['send'] = (call, isConfirmed) => {
    const visit = { ...call, number: ++count.current };
    const {
      entry: { operation },
      draft,
    } = call;
    setVisits((earlier) => [visit, ...earlier]);
    void sendCall(operation, {
      params: draft.params,
      options: optionsOf(operation, draft),
      isConfirmed,
    }).then((report) => {
      setVisits((all) => all.map((other) => (other === visit ? { ...visit, report } : other)));
      return learnNames(report);
    });
    return visit.number;
  };
  return { visits, names, send };
}
