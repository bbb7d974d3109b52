import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Setup } from '../protocol';
import { Banner } from './banner';
import { RequestPanel } from './form/request-panel';
import { ReplyPanel } from './reply/reply-panel';
import { ActionsContext, type ReplyActions } from './reply/value';
import { betDraft, type Carried, draftFor, NEXT_CALLS } from './requests/id-links';
import { type Draft, type Entry, entriesOf } from './requests/draft';
import { Sidebar } from './sidebar';
import { useHistory } from './visit';

function useSearchShortcut(onUse: () => void): void {
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== '/' || (event.target as Element).matches('input, textarea, select')) return;
      event.preventDefault();
      onUse();
      document.getElementById('search')?.focus();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}

function Workbench({
  setup: { target },
  entries,
  first,
}: {
  setup: Setup;
  entries: Entry[];
  first: Entry;
}): JSX.Element {
  // `turn` counts openings, each of which starts the request panel afresh.
  const [{ entry, turn, focus }, setOpened] = useState({ entry: first, turn: 0, focus: '' });
  const [drafts, setDrafts] = useState<ReadonlyMap<Entry, Draft>>(new Map());
  const [carried, setCarried] = useState<Carried>();
  const [shownNumber, setShownNumber] = useState<number>();
  const [isMenuOpen, setMenuOpen] = useState(false);
  const { visits, names, send } = useHistory(entries);
  const fresh = useMemo(() => draftFor(entry, carried), [entry, carried]);
  const draft = drafts.get(entry) ?? fresh;
  const shown = visits.find(({ number }) => number === shownNumber);

  useSearchShortcut(() => setMenuOpen(true));
  useLayoutEffect(() => {
    if (focus) document.querySelector<HTMLElement>(focus)?.focus();
  }, [turn]);
  useLayoutEffect(() => {
    // On a phone the reply lies below the form.
    if (shown?.report) document.getElementById('reply')?.scrollIntoView({ block: 'start' });
  }, [shown?.report]);

  const keep = (of: Entry, next: Draft): void => setDrafts((all) => new Map(all).set(of, next));
  const open = (next: Entry, withDraft?: Draft, focusOn: string = '#operation'): void => {
    if (withDraft) keep(next, withDraft);
    setOpened({ entry: next, turn: turn + 1, focus: focusOn });
    setMenuOpen(false);
  };
  const named = (name: string | undefined): Entry | undefined =>
    entries.find(({ operation }) => operation.name === name);
  const actions: ReplyActions = {
    carry(next) {
      // Each form that takes the id starts afresh; what was sent is still in the history.
      const takesIt = (other: Entry): boolean =>
        JSON.stringify(draftFor(other, next)) !== JSON.stringify(draftFor(other));
      setDrafts(new Map([...drafts].filter(([other]) => !takesIt(other))));
      setCarried(next);
      open(named(NEXT_CALLS[next.kind]) ?? entry);
    },
    bet(price) {
      const placing = named('placeOrders');
      if (placing) open(placing, betDraft(price), '[name$=".size"]');
    },
  };

  return (
    <div class={isMenuOpen ? 'app menu-open' : 'app'}>
      <Banner target={target} isMenuOpen={isMenuOpen} onMenu={() => setMenuOpen(!isMenuOpen)} />
      <Sidebar
        entries={entries}
        current={entry}
        visits={visits}
        onOpen={open}
        onRevisit={(visit) => {
          open(visit.entry, visit.draft);
          setShownNumber(visit.number);
        }}
      />
      <main>
        {carried && (
          <p class="carried row">
            <span>
              Carrying <code>{carried.kind}</code> <strong>{carried.ids[carried.kind]}</strong> into
              the forms that take it.
            </span>
            <button type="button" class="small" onClick={() => setCarried(undefined)}>
              Drop it
            </button>
          </p>
        )}
        <RequestPanel
          key={turn}
          entry={entry}
          target={target}
          draft={draft}
          isSending={visits.some((visit) => visit.entry === entry && !visit.report)}
          onChange={(next) => keep(entry, next)}
          onSend={(weight, isConfirmed) =>
            setShownNumber(send({ entry, draft, weight }, isConfirmed))
          }
        />
        <ActionsContext.Provider value={actions}>
          <ReplyPanel visit={shown} names={names} />
        </ActionsContext.Provider>
      </main>
    </div>
  );
}

export function App({ setup }: { setup: Setup }): JSX.Element {
  const entries = useMemo(() => entriesOf(setup.interfaces), [setup]);
  const [first] = entries;
  return first ? (
    <Workbench setup={setup} entries={entries} first={first} />
  ) : (
    <p class="empty">The XML has no operation that can be called.</p>
  );
}
