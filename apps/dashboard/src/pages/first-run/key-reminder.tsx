import { X } from 'lucide-react';
import { CopyButton } from '../../ui/copy-button.js';

/** The first report may arrive before the operator has put the new key anywhere safe. */
export function KeyReminder({ secret, onDismiss }: { secret: string; onDismiss: () => void }) {
  return (
    <div className="notice good">
      <p className="grow">
        <strong>The first report has arrived.</strong> Copy your key if you still need it: it cannot
        be shown again.
      </p>
      <CopyButton text={secret} label="Copy the key" labelled />
      <button type="button" className="button quiet icon" aria-label="Dismiss" onClick={onDismiss}>
        <X />
      </button>
    </div>
  );
}
