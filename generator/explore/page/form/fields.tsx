import { createContext, type JSX } from 'preact';
import { useContext, useId } from 'preact/hooks';
import type { Shape } from '../../../../templates/runtime/definition/shapes';
import { formatPath, type Path } from '../../../../templates/runtime/validation/describe';
import {
  fieldOf,
  isList,
  isObject,
  type JsonObject,
} from '../../../../templates/runtime/validation/primitives';
import type { EnumView, FieldView, ObjectView } from '../../protocol';
import { blankOf, type Entry, isEnum, type Problem } from '../requests/draft';
import { Choice, Choices, type InputProps, TextInput, TimeInput } from './inputs';

export const FormContext = createContext<{ entry: Entry; problems: readonly Problem[] }>(
  undefined as never,
);

interface ValueProps extends Omit<InputProps, 'attributes'> {
  path: Path;
  shape: Shape;
}

function itemShapeOf(shape: Shape): Shape | undefined {
  if (typeof shape === 'string') return undefined;
  return 'list' in shape ? shape.list : 'set' in shape ? shape.set : undefined;
}

function typeName(shape: Shape): string {
  if (typeof shape === 'string') return shape;
  if ('ref' in shape) return shape.ref;
  if ('nullable' in shape) return typeName(shape.nullable);
  return 'map' in shape
    ? `map of ${typeName(shape.map)}`
    : `${typeName('list' in shape ? shape.list : shape.set)}[]`;
}

function Input({ path, shape, ...props }: ValueProps & InputProps): JSX.Element {
  const { shapes, operation } = useContext(FormContext).entry;
  if (shape === 'bool') return <Choice {...props} choices={[true, false]} />;
  if (shape === 'dateTime') return <TimeInput {...props} />;
  if (isEnum(shape, shapes)) {
    return <Choice {...props} choices={(shapes.get(shape.ref) as EnumView).values} />;
  }
  return (
    <TextInput {...props} shape={shape} isSecret={operation.secrets?.includes(formatPath(path))} />
  );
}

function Items({ path, shape, value, onChange }: ValueProps): JSX.Element {
  const { shapes } = useContext(FormContext).entry;
  const items = isList(value) ? value : [];
  const name = formatPath(path);
  return (
    <>
      {items.map((item, index) => (
        <Field
          key={index}
          field={{ name: `#${index + 1}`, shape, mandatory: true, description: '' }}
          path={[...path, index]}
          value={item}
          onChange={(next) => onChange(items.with(index, next ?? null))}
          onRemove={() => onChange(items.toSpliced(index, 1))}
        />
      ))}
      <button
        type="button"
        class="small"
        aria-label={`Add an item to ${name}`}
        onClick={() => onChange([...items, blankOf(shape, shapes) ?? null])}
      >
        + Item
      </button>
    </>
  );
}

interface FieldProps extends Omit<ValueProps, 'shape'> {
  field: FieldView;
  /** Given for an item of a list. */
  onRemove?: () => void;
}

/** One field: a labelled input, or a group of further fields. */
function Field({ field, path, value, onChange, onRemove }: FieldProps): JSX.Element {
  const {
    entry: { shapes },
    problems,
  } = useContext(FormContext);
  const id = useId();
  const { shape, mandatory = false, description, deprecated } = field;
  const name = formatPath(path);
  const own = problems.filter((problem) => problem.path === name);
  const item = itemShapeOf(shape);
  const named =
    typeof shape !== 'string' && 'ref' in shape
      ? (shapes.get(shape.ref) as ObjectView | EnumView)
      : undefined;
  const isGiven = value !== undefined && value !== null;
  const attributes = {
    id,
    name,
    'aria-describedby': `${id}-notes`,
    'aria-invalid': own.some(({ level }) => level !== 'doubt'),
  };
  const meaning =
    named && 'values' in named && typeof value === 'string'
      ? fieldOf(named.descriptions, value)
      : undefined;

  const title = (
    <>
      <span class={deprecated ? 'name deprecated' : 'name'}>{field.name}</span>
      {mandatory && !onRemove && <span class="mandatory">required</span>}
      {!onRemove && <span class="type">{typeName(shape)}</span>}
    </>
  );
  const notes = (
    <div id={`${id}-notes`}>
      {own.map(({ level, message }) => (
        <p key={message} class={`problem ${level}`}>
          {message}
        </p>
      ))}
      {description && (
        <p class="hint">
          {description} {typeof meaning === 'string' && `${String(value)}: ${meaning}`}
        </p>
      )}
      {deprecated && <p class="hint">Deprecated: {deprecated}</p>}
    </div>
  );
  const action = (verb: string, onClick: () => void): JSX.Element => (
    <button type="button" class="small action" aria-label={`${verb} ${name}`} onClick={onClick}>
      {verb}
    </button>
  );

  if (!item && !(named && 'fields' in named)) {
    return (
      <div class={onRemove ? 'field item' : 'field'}>
        <label for={id}>{title}</label>
        <Input
          path={path}
          shape={shape}
          value={value}
          onChange={onChange}
          attributes={{
            ...attributes,
            'aria-required': mandatory,
            ...(onRemove && { 'aria-label': name }),
          }}
        />
        {onRemove && action('Remove', onRemove)}
        {notes}
      </div>
    );
  }
  const choices = item && isEnum(item, shapes) ? (shapes.get(item.ref) as EnumView) : undefined;
  const remove = onRemove ?? (mandatory ? undefined : (): void => onChange(undefined));
  return (
    <fieldset
      class={isGiven && !choices ? 'field group' : 'field'}
      name={name}
      aria-describedby={`${id}-notes`}
    >
      <legend>{title}</legend>
      {!choices &&
        (isGiven
          ? remove && action('Remove', remove)
          : action('Add', () => onChange(blankOf(shape, shapes))))}
      {notes}
      {choices && (
        <Choices type={choices} value={value} onChange={onChange} attributes={attributes} />
      )}
      {isGiven && item && !choices && (
        <Items path={path} shape={item} value={value} onChange={onChange} />
      )}
      {isGiven && named && 'fields' in named && (
        <Fields
          fields={named.fields}
          path={path}
          value={isObject(value) ? value : {}}
          onChange={onChange}
        />
      )}
    </fieldset>
  );
}

interface FieldsProps {
  fields: readonly FieldView[];
  path: Path;
  value: JsonObject;
  onChange: (value: JsonObject) => void;
}

/** The fields of one object, the mandatory ones first. */
export function Fields({ fields, path, value, onChange }: FieldsProps): JSX.Element {
  const change = (name: string, next: unknown): void => {
    onChange(
      Object.fromEntries(
        Object.entries({ ...value, [name]: next }).filter(([, item]) => item !== undefined),
      ),
    );
  };
  const rank = ({ mandatory, deprecated }: FieldView): number =>
    mandatory ? 0 : deprecated ? 2 : 1;
  return (
    <>
      {fields
        .toSorted((left, right) => rank(left) - rank(right))
        .map((field) => (
          <Field
            key={field.name}
            field={field}
            path={[...path, field.name]}
            value={fieldOf(value, field.name)}
            onChange={(next) => change(field.name, next)}
          />
        ))}
    </>
  );
}
