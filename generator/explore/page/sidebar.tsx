import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { verdictOf } from './reply/reply-panel';
import type { Entry } from './requests/draft';
import type { Visit } from './visit';

interface Props {
  entries: readonly Entry[];
  current: Entry;
  visits: readonly Visit[];
  onOpen: (entry: Entry) => void;
  onRevisit: (visit: Visit) => void;
}

/** By name; by description only when no name matches. */
function search(entries: readonly Entry[], query: string): Entry[] {
  const words = query.toLowerCase().split(/\s+/);
  const holding = (textOf: (entry: Entry) => string): Entry[] =>
    entries.filter((entry) => words.every((word) => textOf(entry).toLowerCase().includes(word)));
  const byName = holding(({ operation }) => operation.id);
  return byName.length > 0 ? byName : holding(({ operation }) => operation.description);
}

export function Sidebar({ entries, current, visits, onOpen, onRevisit }: Props): JSX.Element {
  const [query, setQuery] = useState('');
  const found = search(entries, query);
  const onKeyDown = (event: KeyboardEvent): void => {
    const best =
      found.find(({ operation }) => operation.name.toLowerCase() === query.toLowerCase()) ??
      found[0];
    if (event.key === 'Enter' && best) onOpen(best);
  };
  return (
    <div id="sidebar" class="sidebar">
      <nav aria-label="Operations">
        <input
          id="search"
          type="search"
          aria-label="Search operations"
          placeholder="Search operations  /"
          value={query}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <div class="listing">
          {[...new Set(found.map(({ api }) => api))].map((api) => (
            <div key={api.name}>
              <h2>{api.name}</h2>
              <ul>
                {found
                  .filter((entry) => entry.api === api)
                  .map((entry) => (
                    <li key={entry.operation.id}>
                      <button
                        type="button"
                        title={entry.operation.name}
                        aria-current={entry === current}
                        onClick={() => onOpen(entry)}
                      >
                        <span>{entry.operation.name}</span>{' '}
                        {!entry.operation.reads && <span class="tag write">writes</span>}
                      </button>
                    </li>
                  ))}
              </ul>
            </div>
          ))}
          {found.length === 0 && <p class="empty">No operation matches.</p>}
        </div>
      </nav>
      <nav class="history" aria-label="History">
        <h2>History</h2>
        {visits.length === 0 && <p class="hint">No calls yet.</p>}
        <ul class="listing">
          {visits.map((visit) => (
            <li key={visit.number}>
              <button type="button" onClick={() => onRevisit(visit)}>
                <span>
                  {visit.number}. {visit.entry.operation.name}
                </span>{' '}
                <span class={`tag ${verdictOf(visit).tone}`}>{verdictOf(visit).word}</span>
              </button>
            </li>
          ))}
        </ul>
      </nav>
    </div>
  );
}
