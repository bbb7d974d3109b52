import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Shape } from '../../../../templates/runtime/definition/shapes';
import { parseJson } from '../../../../templates/runtime/support/json';
import { isDateTime, isList } from '../../../../templates/runtime/validation/primitives';
import type { EnumView } from '../../protocol';

export interface InputProps {
  value: unknown;
  /** `undefined` leaves the field out. */
  onChange: (value: unknown) => void;
  attributes: {
    id: string;
    name: string;
    'aria-describedby'?: string;
    'aria-invalid': boolean;
    'aria-required'?: boolean;
    'aria-label'?: string;
  };
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : value === null ? '' : (JSON.stringify(value) ?? '');
}

/** What cannot be read stays text, for the check to name. */
function read(text: string, shape: Shape): unknown {
  if (text === '') return undefined;
  if (shape === 'string' || shape === 'dateTime') return text;
  const parsed = parseJson(text);
  const isRounded = typeof parsed === 'number' && shape === 'i64' && !Number.isSafeInteger(parsed);
  return parsed === undefined || isRounded ? text : parsed;
}

export function TextInput({
  value,
  onChange,
  attributes,
  shape,
  isSecret,
}: InputProps & { shape: Shape; isSecret?: boolean }): JSX.Element {
  const [typed, setTyped] = useState('');
  // "2.0" is kept as typed while it still means the value, or "2.05" could not be reached.
  const text = textOf(read(typed, shape)) === textOf(value) ? typed : textOf(value);
  const onInput = (next: string): void => {
    setTyped(next);
    onChange(read(next, shape));
  };
  const common = { ...attributes, value: text, autocomplete: 'off', spellcheck: false };
  return isSecret ? (
    <input
      {...common}
      type="password"
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
    />
  ) : (
    <input
      {...common}
      type="text"
      placeholder={typeof shape !== 'string' || shape === 'anyType' ? 'JSON' : undefined}
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
    />
  );
}

export function TimeInput(props: InputProps): JSX.Element {
  const { value, onChange, attributes } = props;
  const time = isDateTime(value) ? new Date(value).toJSON()?.slice(0, 19) : undefined;
  if (textOf(value) !== '' && !time) return <TextInput {...props} shape="dateTime" />;
  const inUtc = (text: string): string | undefined =>
    text ? `${text.padEnd(19, ':00')}Z` : undefined;
  return (
    <div class="row">
      <input
        {...attributes}
        type="datetime-local"
        step={1}
        value={time ?? ''}
        onChange={({ currentTarget }) => onChange(inUtc(currentTarget.value))}
      />
      <span class="hint">UTC</span>
      <button
        type="button"
        class="small"
        aria-label={`Set ${attributes.name} to now`}
        onClick={() => onChange(inUtc(new Date().toJSON().slice(0, 19)))}
      >
        Now
      </button>
    </div>
  );
}

export function Choice({
  value,
  onChange,
  attributes,
  choices,
}: InputProps & { choices: readonly (string | boolean)[] }): JSX.Element {
  const chosen = textOf(value);
  const names = choices.map(String);
  return (
    <select
      {...attributes}
      value={chosen}
      onChange={({ currentTarget }) => onChange(choices[names.indexOf(currentTarget.value)])}
    >
      <option value="">Not set</option>
      {[...new Set([...names, chosen])].filter(Boolean).map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}

export function Choices({
  value,
  onChange,
  attributes,
  type,
}: InputProps & { type: EnumView }): JSX.Element {
  const chosen = isList(value) ? value : [];
  const toggle = (name: string): void => {
    const next = chosen.includes(name)
      ? chosen.filter((other) => other !== name)
      : [...chosen, name];
    onChange(next.length > 0 ? next : undefined);
  };
  return (
    <div class="choices">
      {type.values.map((name) => (
        <label key={name} title={type.descriptions[name]}>
          <input
            type="checkbox"
            name={attributes.name}
            checked={chosen.includes(name)}
            onChange={() => toggle(name)}
          />
          {name}
        </label>
      ))}
    </div>
  );
}
