import { useIsMutating } from '@tanstack/react-query';
import { useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** A change that has been sent cannot be called back, so a dialog stays until it has its answer. */
const useIsSending = () => useIsMutating() > 0;

/** A modal, open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: Props) {
  const titleId = useId();
  const isSending = useIsSending();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Close the dialog before it is removed, or the browser does not restore the focus.
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className="card stack"
      aria-labelledby={titleId}
      // After Escape, `close` comes late enough to shut a dialog that was opened again.
      onCancel={(event) => (isSending ? event.preventDefault() : onClose())}
      onClose={({ currentTarget }) => {
        if (currentTarget.open) return;
        // A second Escape closes it whatever `onCancel` says.
        if (isSending) currentTarget.showModal();
        else onClose();
      }}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  );
}

interface DialogButtonProps {
  button: ReactNode;
  label?: string;
  className: string;
  disabled?: boolean;
  title: string;
  children: (close: () => void) => ReactNode;
}

export function DialogButton(props: DialogButtonProps) {
  const { button, label, className, disabled, title, children } = props;
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={label}
        disabled={disabled}
        onClick={() => setOpen(true)}
      >
        {button}
      </button>
      {open && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}

export function CancelButton({ onCancel }: { onCancel: () => void }) {
  const isSending = useIsSending();
  return (
    <button
      type="button"
      className="button"
      aria-disabled={isSending}
      onClick={isSending ? undefined : onCancel}
    >
      Cancel
    </button>
  );
}

export function DialogActions({
  onCancel,
  children,
}: {
  onCancel: () => void;
  children: ReactNode;
}) {
  return (
    <div className="row end">
      <CancelButton onCancel={onCancel} />
      {children}
    </div>
  );
}
