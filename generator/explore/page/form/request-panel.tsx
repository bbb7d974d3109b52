import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { WEIGHT_LIMIT } from '../../../../templates/runtime/market/weights';
import type { Target } from '../../protocol';
import { Code } from '../parts/code';
import { Tabs } from '../parts/tabs';
import { checkDraft, type Draft, type Entry } from '../requests/draft';
import { asCurl, asTypeScript } from '../requests/snippets';
import { weightOf } from '../requests/weight';
import { Confirm } from './confirm';
import { Fields, FormContext } from './fields';
import { JsonEditor } from './json-editor';

const VIEWS = ['Form', 'JSON', 'TypeScript', 'curl'] as const;
const MAX_PROBLEMS_LISTED = 3;

interface Props {
  entry: Entry;
  target: Target;
  draft: Draft;
  isSending: boolean;
  onChange: (draft: Draft) => void;
  onSend: (weight: number | undefined, isConfirmed: boolean) => void;
}

export function RequestPanel({
  entry,
  target,
  draft,
  isSending,
  onChange,
  onSend,
}: Props): JSX.Element {
  const [view, setView] = useState<(typeof VIEWS)[number]>('Form');
  const [hasTried, setTried] = useState(false);
  const [isBroken, setBroken] = useState(false);
  const [isConfirming, setConfirming] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const { api, operation } = entry;
  const { name, reads, scope, parameters } = operation;
  const { encoded, problems } = checkDraft(entry, draft, target.region);
  const [firstFault] = problems.filter(({ level }) => level !== 'doubt');
  const shown = problems.filter(({ level }) => level !== 'blank' || hasTried || view !== 'Form');
  const weight = firstFault ? undefined : weightOf(name, encoded);
  const isRealWrite = !reads && target.kind === 'real';
  const isBarred = isRealWrite && !target.allowsWrites;
  const setParams = (params: Draft['params']): void => onChange({ ...draft, params });

  const submit = (event: Event): void => {
    event.preventDefault();
    setTried(true);
    if (firstFault) {
      const field = form.current?.querySelector<HTMLElement>(
        `[name="${CSS.escape(firstFault.path)}"]`,
      );
      (field?.querySelector<HTMLElement>('input, button') ?? field)?.focus();
    } else if (!isBroken && !isSending && !isBarred) {
      if (isRealWrite) setConfirming(true);
      else onSend(weight, false);
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) submit(event);
  };
  const onConfirmClose = (isConfirmed: boolean): void => {
    setConfirming(false);
    if (isConfirmed) onSend(weight, true);
  };

  return (
    <section class="panel request" aria-label="Request">
      <form ref={form} noValidate onSubmit={submit} onKeyDown={onKeyDown}>
        <header>
          <h2 id="operation" tabIndex={-1}>
            {name}
          </h2>
          {!reads && <span class="tag write">writes</span>}
          <span class="hint">{api.name}</span>
        </header>
        <Tabs label="Request views" names={VIEWS} current={view} onChange={setView}>
          {view === 'Form' && (
            <FormContext.Provider value={{ entry, problems: shown }}>
              <p class="description">
                {operation.description}{' '}
                {operation.deprecated && `Deprecated: ${operation.deprecated}`}
              </p>
              {parameters.length === 0 && <p class="empty">This operation takes no parameters.</p>}
              <Fields fields={parameters} path={[]} value={draft.params} onChange={setParams} />
            </FormContext.Provider>
          )}
          {view === 'JSON' && (
            <JsonEditor params={draft.params} onChange={setParams} onBroken={setBroken} />
          )}
          {(view === 'TypeScript' || view === 'curl') &&
            (firstFault ? (
              <p class="empty">The code appears once the request is valid.</p>
            ) : (
              <Code
                title={view}
                text={
                  view === 'curl' ? asCurl(entry, encoded) : asTypeScript(entry, draft, encoded)
                }
              />
            ))}
        </Tabs>
        <footer>
          <ul aria-live="polite" aria-label="Problems">
            {shown.slice(0, MAX_PROBLEMS_LISTED).map(({ path, message, level }) => (
              <li key={path + message} class={`problem ${level}`}>
                <code>{path}</code> {message}
              </li>
            ))}
            {shown.length > MAX_PROBLEMS_LISTED && (
              <li class="hint">and {shown.length - MAX_PROBLEMS_LISTED} more</li>
            )}
          </ul>
          {scope && (
            <label class="row">
              <input
                type="checkbox"
                checked={draft.isUnscoped}
                onChange={({ currentTarget }) =>
                  onChange({ ...draft, isUnscoped: currentTarget.checked })
                }
              />
              Allow leaving out {scope.parameter}, which {scope.effect}
            </label>
          )}
          {isBarred && (
            <p class="notice">
              Writes are off on this real server. Start the explorer with --allow-writes to send
              them.
            </p>
          )}
          <div class="row">
            <button
              type="submit"
              class={isRealWrite ? 'primary danger' : 'primary'}
              disabled={isBarred}
              aria-disabled={isSending || isBarred}
            >
              Send
            </button>
            <span class="hint shortcut">Ctrl+Enter</span>
            {weight !== undefined && (
              <span class={weight > WEIGHT_LIMIT ? 'weight problem doubt' : 'weight hint'}>
                Weight {weight} of {WEIGHT_LIMIT}
              </span>
            )}
          </div>
        </footer>
      </form>
      {isConfirming && (
        <Confirm
          operation={operation}
          origin={target.origin}
          params={encoded}
          doubts={problems}
          onClose={onConfirmClose}
        />
      )}
    </section>
  );
}
