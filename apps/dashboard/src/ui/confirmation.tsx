import type { ReactNode } from 'react';
import type { Fields } from '../api/session-api.js';
import { useInvalidatingMutation } from '../api/use-invalidating-mutation.js';
import { DialogButton, SubmitOrCancel, useCloseDialog } from './dialog.js';
import { Form } from './form.js';
import { toast } from './toasts.js';

interface Props {
  /** The button's words, such as "Revoke key". */
  verb: string;
  action: (fields: Fields) => Promise<unknown>;
  /** Announced when it has worked. */
  done: string;
  children: ReactNode;
}

/** The inside of a dialog that asks before something that cannot be undone. */
export function Confirmation({ verb, action, done, children }: Props) {
  const close = useCloseDialog();
  const confirm = useInvalidatingMutation(action, () => {
    close();
    toast(done);
  });
  return (
    <Form mutation={confirm}>
      {children}
      <SubmitOrCancel tone="destructive">{verb}</SubmitOrCancel>
    </Form>
  );
}

interface RowActionProps extends Props {
  /** The button's word, such as "Revoke". */
  word: string;
  /** What it is done to. */
  subject: string;
}

/** A row's button that asks first. */
export function RowAction({ word, subject, ...confirmation }: RowActionProps) {
  const label = `${word} ${subject}`;
  return (
    <DialogButton className="button compact" button={word} label={label} title={`${label}?`}>
      <Confirmation {...confirmation} />
    </DialogButton>
  );
}
