import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { HIDDEN } from '../../../../templates/runtime/support/secrets';
import type { JsonObject } from '../../../../templates/runtime/validation/primitives';
import type { OperationView } from '../../protocol';
import type { Problem } from '../requests/draft';

interface Props {
  operation: OperationView;
  origin: string;
  params: JsonObject;
  doubts: readonly Problem[];
  onClose: (isConfirmed: boolean) => void;
}

/** Asks before each write to a real server. Enter and Escape both decline. */
export function Confirm({ operation, origin, params, doubts, onClose }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const { name, scope, secrets = [] } = operation;
  const shown = JSON.stringify(
    params,
    (key, value: unknown) => (secrets.includes(key) ? HIDDEN : value),
    2,
  );
  return (
    <dialog
      ref={dialog}
      aria-labelledby="confirm-title"
      onClose={() => onClose(dialog.current?.returnValue === 'send')}
    >
      <h2 id="confirm-title">Send {name} to a real server?</h2>
      <p>
        It goes to <strong>{origin}</strong>, and can move real money.
      </p>
      {scope && !(scope.parameter in params) && <p class="notice bad">This call {scope.effect}.</p>}
      {doubts.map(({ path, message }) => (
        <p key={path + message} class="problem doubt">
          {path} {message}
        </p>
      ))}
      <pre tabIndex={0}>{shown}</pre>
      <div class="row end">
        <button type="button" autofocus onClick={() => dialog.current?.close()}>
          Do not send
        </button>
        <button type="button" class="primary danger" onClick={() => dialog.current?.close('send')}>
          Send for real
        </button>
      </div>
    </dialog>
  );
}
