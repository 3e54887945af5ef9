import type { ComponentProps } from 'react';
import { Confirmation } from '../../ui/confirmation.js';
import { DialogButton } from '../../ui/dialog.js';

interface Props extends Omit<ComponentProps<typeof Confirmation>, 'onClose'> {
  /** The button's word, such as "Revoke". */
  word: string;
  /** What it is done to. */
  subject: string;
}

export function RowAction({ word, subject, ...confirmation }: Props) {
  const label = `${word} ${subject}`;
  return (
    <DialogButton className="button compact" button={word} label={label} title={`${label}?`}>
      {(close) => <Confirmation {...confirmation} onClose={close} />}
    </DialogButton>
  );
}
