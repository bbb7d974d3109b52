import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

export function Code({ title, text }: { title: string; text: string }): JSX.Element {
  const [outcome, setOutcome] = useState<{ text: string; words: string }>();
  const copy = (): void => {
    navigator.clipboard.writeText(text).then(
      () => setOutcome({ text, words: 'Copied' }),
      () => setOutcome({ text, words: 'The browser would not copy it' }),
    );
  };
  return (
    <figure class="code">
      <figcaption>
        <span>{title}</span>
        <span role="status">{outcome?.text === text && outcome.words}</span>
        <button type="button" class="small" aria-label={`Copy ${title}`} onClick={copy}>
          Copy
        </button>
      </figcaption>
      <pre>{text}</pre>
    </figure>
  );
}
