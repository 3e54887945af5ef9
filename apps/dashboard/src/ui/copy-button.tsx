import { Check, Copy } from 'lucide-react';
import { useEffect, useState } from 'react';
import { toast } from './toasts.js';

const CONFIRMED_MS = 1500;

interface Props {
  text: string;
  label: string;
  /** Shows the label beside the icon. */
  labelled?: boolean;
}

export function CopyButton({ text, label, labelled = false }: Props) {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRMED_MS);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy() {
    const done = await writeClipboard(text);
    setCopied(done);
    toast(done ? 'Copied' : 'The browser did not allow copying');
  }

  return (
    <button
      type="button"
      className={labelled ? 'button' : 'button quiet icon'}
      aria-label={label}
      title={labelled ? undefined : label}
      onClick={() => void copy()}
    >
      {copied ? <Check /> : <Copy />}
      {labelled && label}
    </button>
  );
}

async function writeClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page served over plain HTTP has no `navigator.clipboard`; only the old way works there.
    const fill = (event: ClipboardEvent) => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const done = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return done;
  }
}
