import { useIsMutating } from '@tanstack/react-query';
import {
  createContext,
  use,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
  type ReactNode,
} from 'react';
import { Submit } from './form.js';

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

const CloseContext = createContext<(() => void) | undefined>(undefined);

/** Closes the dialog that the component is in. Outside a dialog it does nothing. */
export function useCloseDialog() {
  const close = use(CloseContext);
  return () => close?.();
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
      <CloseContext value={onClose}>{children}</CloseContext>
    </dialog>
  );
}

interface DialogButtonProps {
  icon?: ReactNode;
  button: string;
  label?: string;
  className: string;
  disabled?: boolean;
  title: string;
  children: ReactNode;
}

export function DialogButton(props: DialogButtonProps) {
  const { icon, button, label, className, disabled, title, children } = props;
  const [open, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={label}
        disabled={disabled}
        onClick={() => setOpen(true)}
      >
        {icon}
        {button}
      </button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          {children}
        </Dialog>
      )}
    </>
  );
}

/** Shown only inside a dialog. */
export function CancelButton() {
  const close = use(CloseContext);
  const isSending = useIsSending();
  if (!close) return null;
  return (
    <button
      type="button"
      className="button"
      aria-disabled={isSending}
      onClick={isSending ? undefined : close}
    >
      Cancel
    </button>
  );
}

/** The last row of a dialog's form. */
export function SubmitOrCancel(submit: ComponentProps<typeof Submit>) {
  return (
    <div className="row end">
      <CancelButton />
      <Submit {...submit} />
    </div>
  );
}
