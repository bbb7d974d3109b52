import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { parseJson } from '../../../../templates/runtime/support/json';
import { isObject, type JsonObject } from '../../../../templates/runtime/validation/primitives';

interface Props {
  params: JsonObject;
  onChange: (params: JsonObject) => void;
  /** While the text is not JSON, what would be sent is not what is shown. */
  onBroken: (isBroken: boolean) => void;
}

export function JsonEditor({ params, onChange, onBroken }: Props): JSX.Element {
  // The text stays as typed until the parameters change from elsewhere.
  const [typed, setTyped] = useState<{ text: string; params: JsonObject }>();
  const text = typed?.params === params ? typed.text : JSON.stringify(params, null, 2);
  const isBroken = !isObject(parseJson(text));
  useEffect(() => () => onBroken(false), [params]);
  const onInput = (next: string): void => {
    const parsed = parseJson(next);
    setTyped({ text: next, params: isObject(parsed) ? parsed : params });
    onBroken(!isObject(parsed));
    if (isObject(parsed)) onChange(parsed);
  };
  return (
    <>
      <textarea
        aria-label="Parameters as JSON"
        aria-invalid={isBroken}
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
      />
      {isBroken && (
        <p class="problem error" role="alert">
          This is not a JSON object yet, so it cannot be sent.
        </p>
      )}
    </>
  );
}
