import type { FieldError } from '@failmemory/contract';
import type { UseMutationResult } from '@tanstack/react-query';
import {
  createContext,
  use,
  useId,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { problemOf } from '../api/http.js';
import type { Fields } from '../api/session-api.js';
import { capitalize } from '../text/words.js';
import { RequestId } from './load-error.js';

const FormContext = createContext<{ pending: boolean; errors: FieldError[] }>({
  pending: false,
  errors: [],
});

interface FormProps<Answer> {
  mutation: UseMutationResult<Answer, Error, Fields>;
  className?: string;
  children: ReactNode;
}

/** Sends its named fields to a mutation, and shows the API's errors under the fields' labels. */
export function Form<Answer>({ mutation, className = 'stack', children }: FormProps<Answer>) {
  const [labels, setLabels] = useState<Record<string, string>>({});
  const errors = (problemOf(mutation.error)?.errors ?? []).map(({ path, message }) => ({
    path,
    message: `${labels[path] ?? capitalize(path.replace(/[._]/g, ' '))} ${message}.`,
  }));
  return (
    <form
      className={className}
      onSubmit={(event) => {
        event.preventDefault();
        setLabels(labelsOf(event.currentTarget));
        if (!mutation.isPending) mutation.mutate(fieldsOf(event.currentTarget));
      }}
    >
      <ErrorNotice error={mutation.error} text={errors.map(({ message }) => message).join(' ')} />
      <FormContext value={{ pending: mutation.isPending, errors }}>{children}</FormContext>
    </form>
  );
}

function fieldsOf(form: HTMLFormElement): Fields {
  const fields: Fields = {};
  for (const [name, value] of new FormData(form)) {
    if (typeof value === 'string') fields[name] = value;
  }
  return fields;
}

function labelsOf(form: HTMLFormElement): Record<string, string> {
  const fields = form.querySelectorAll<HTMLInputElement>('[id][name]');
  return Object.fromEntries(
    Array.from(fields, ({ name, labels }) => [name, labels?.[0]?.textContent ?? name]),
  );
}

export function ErrorNotice({ error, text }: { error: Error | null; text?: string }) {
  if (!error) return null;
  const ourFault = (problemOf(error)?.status ?? 0) >= 500;
  return (
    <div className="notice danger" role="alert">
      <p>
        {text || error.message} {ourFault && <RequestId error={error} />}
      </p>
    </div>
  );
}

interface FieldProps extends ComponentProps<'input'> {
  name: string;
  label: string;
  hint?: string;
}

export function Field({ label, hint, ...input }: FieldProps) {
  const id = useId();
  const error = use(FormContext).errors.find(({ path }) => path === input.name);
  const help = error?.message ?? hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        required
        aria-invalid={Boolean(error)}
        aria-describedby={help && `${id}-help`}
        {...input}
      />
      {help && <p id={`${id}-help`}>{help}</p>}
    </div>
  );
}

interface ChoiceProps<Option extends string> {
  name: string;
  label: string;
  /** What each option means. The first is chosen to begin with. */
  options: Record<Option, string>;
  /** For options whose name is not just their value with a capital. */
  names?: Partial<Record<string, string>>;
}

export function Choice<Option extends string>(props: ChoiceProps<Option>) {
  const { name, label, options, names } = props;
  return (
    <fieldset className="choice">
      <legend>{label}</legend>
      {Object.entries<string>(options).map(([option, meaning], index) => (
        <label key={option}>
          <input type="radio" name={name} value={option} defaultChecked={index === 0} />
          <span>
            <strong>{names?.[option] ?? capitalize(option)}</strong>{' '}
            <span className="muted small">{meaning}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}

interface SubmitProps {
  tone?: 'primary' | 'destructive' | 'plain';
  children: ReactNode;
}

/** Never `disabled` while it waits, which would drop the keyboard's focus. */
export function Submit({ tone = 'primary', children }: SubmitProps) {
  return (
    <button type="submit" className={`button ${tone}`} aria-disabled={use(FormContext).pending}>
      {children}
    </button>
  );
}

export function submitOnControlEnter(event: KeyboardEvent<HTMLTextAreaElement>) {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
    event.currentTarget.form?.requestSubmit();
  }
}
