import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { WEIGHT_LIMIT } from '../../../../templates/runtime/market/weights';
import { parseJson } from '../../../../templates/runtime/support/json';
import type { CallReport } from '../../protocol';
import { Code } from '../parts/code';
import { Tabs } from '../parts/tabs';
import type { Visit } from '../visit';
import { booksIn, BookView, type Names } from './book';
import { rowsOf, Table } from './table';
import { Tree } from './value';

function pretty(text: string): string {
  const value = parseJson(text);
  // Parsing would round a long id, and this view is there to show what was really sent.
  return value === undefined || /[:[,]-?\d{16}/.test(text) ? text : JSON.stringify(value, null, 2);
}

function Raw({ raw }: Pick<CallReport, 'raw'>): JSX.Element {
  if (!raw) return <p class="empty">Nothing was sent to the API.</p>;
  return (
    <>
      <Code title={`POST ${raw.url}`} text={pretty(raw.request)} />
      {raw.reply !== undefined && <Code title={`HTTP ${raw.status}`} text={pretty(raw.reply)} />}
    </>
  );
}

function Result({
  report,
  names,
}: {
  report: CallReport;
  names: ReadonlyMap<string, Names>;
}): JSX.Element {
  const { result, error } = report;
  const [books, rows] = [booksIn(result), rowsOf(result)];
  const views = [
    ...(books ? ['Book'] : []),
    ...(rows ? ['Table'] : []),
    ...(error ? [] : ['Tree']),
    'Raw',
  ];
  const [view, setView] = useState(views[0] ?? 'Raw');
  return (
    <Tabs label="Reply views" names={views} current={view} onChange={setView}>
      {view === 'Book' &&
        books?.map((book) => (
          <BookView key={book.marketId} book={book} names={names.get(book.marketId)} />
        ))}
      {view === 'Table' && rows && <Table result={result} rows={rows} />}
      {view === 'Tree' && <Tree value={result ?? null} depth={0} name="" parent="" ids={{}} />}
      {view === 'Raw' && <Raw raw={report.raw} />}
    </Tabs>
  );
}

export function verdictOf({ report }: Visit): { word: string; tone: string } {
  if (!report) return { word: 'Waiting', tone: '' };
  if (report.isSuccess) return { word: 'OK', tone: 'good' };
  return { word: report.error?.name === 'OutcomeUnknownError' ? 'Unknown' : 'Failed', tone: 'bad' };
}

export function ReplyPanel({
  visit,
  names,
}: {
  visit: Visit | undefined;
  names: ReadonlyMap<string, Names>;
}): JSX.Element {
  const { report, weight } = visit ?? {};
  const verdict = visit && verdictOf(visit);
  return (
    <section id="reply" class="panel reply" aria-label="Reply">
      <header aria-live="polite">
        <h2>{visit ? `Reply to ${visit.entry.operation.name}` : 'Reply'}</h2>
        {verdict && <span class={`tag ${verdict.tone}`}>{verdict.word}</span>}
        {report && <span class="hint">{Math.round(report.durationMs)} ms</span>}
        {weight !== undefined && (
          <span class="hint">
            Weight {weight} of {WEIGHT_LIMIT}
          </span>
        )}
        {report && !report.error && report.drift.length === 0 && <span class="hint">No drift</span>}
        {report?.recording && <p class="description">{report.recording}</p>}
      </header>
      {!visit && (
        <p class="empty">
          Send a request to see its reply. Click an id in a reply to carry it into the next call, or
          a price to bet at it.
        </p>
      )}
      {report?.error && (
        <p class="notice bad" role="alert">
          <strong>{report.error.name}</strong> {report.error.message}
        </p>
      )}
      {report && report.drift.length > 0 && (
        <details class="notice">
          <summary>
            Drift: the reply departs from the model in {report.drift.length}{' '}
            {report.drift.length === 1 ? 'way' : 'ways'}
          </summary>
          <ul>
            {report.drift.map(({ path, message, count }) => (
              <li key={path + message}>
                <code>{path}</code> {message}
                {count > 1 && ` (${count} times)`}
              </li>
            ))}
          </ul>
        </details>
      )}
      {report && <Result key={visit?.number} report={report} names={names} />}
    </section>
  );
}
