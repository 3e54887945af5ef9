import { LIMITS } from '@failmemory/contract';
import type { ReactNode } from 'react';
import { useInvalidatingMutation } from '../api/use-invalidating-mutation.js';
import type { Fields } from '../api/session-api.js';
import { useWorkspace } from '../session/context.js';
import { keptValues, useKept } from '../session/kept.js';
import { CancelButton, useCloseDialog } from './dialog.js';
import { Form, Submit, submitOnControlEnter } from './form.js';
import { toast } from './toasts.js';

interface Draft {
  text: string;
  /** The saved note when the draft began. */
  base: string;
  /** What saving would make of the text, once the operator has been shown that. */
  redacted?: string;
}

const drafts = keptValues<Draft>();
addEventListener('beforeunload', (event) => {
  if (drafts.size > 0) event.preventDefault();
});

export interface NoteProps {
  /** Of what the note is about. A draft is kept under it. */
  id: string;
  note: string | null;
  save: (note: string, otherFields: Fields) => Promise<unknown>;
  /** Reads the note anew, as someone else may have saved it since the last refresh. */
  reload?: () => Promise<{ note: string | null }>;
  /** More fields. */
  children?: ReactNode;
}

/** A save that would redact the text, or replace someone else's, first shows that and stops. */
export function NoteEditor({ id, note, save, reload, children }: NoteProps) {
  const closeDialog = useCloseDialog();
  const { api } = useWorkspace();
  const saved = note ?? '';
  const [draft, setDraft] = useKept(drafts, id);
  const text = draft?.text ?? saved;

  const submit = useInvalidatingMutation(async (otherFields: Fields) => {
    const [{ text: redacted }, latest] = await Promise.all([api.redact(text), reload?.()]);
    if (latest && (latest.note ?? '') !== saved) return;
    if (redacted !== text.trim() && redacted !== draft?.redacted) {
      setDraft((now) => (now && now.text !== text ? now : { base: saved, ...now, text, redacted }));
      return;
    }
    await save(text, otherFields);
    await reload?.();
    // What was typed while it was being saved stays a draft.
    setDraft((now) => (now && now.text !== text ? { text: now.text, base: redacted } : undefined));
    toast(redacted ? 'Note saved' : 'Note removed');
    closeDialog();
  });
  const isOvertaken = draft !== undefined && draft.base !== saved && !submit.isPending;

  return (
    <Form mutation={submit} className="stack tight">
      <textarea
        aria-label="Note"
        rows={4}
        maxLength={LIMITS.noteChars}
        placeholder="What should an agent do instead?"
        value={text}
        onChange={({ target: { value } }) =>
          setDraft((now) =>
            value === saved ? undefined : { text: value, base: now?.base ?? saved },
          )
        }
        onKeyDown={submitOnControlEnter}
      />
      {children}
      {isOvertaken && (
        <Warning
          title="Someone else has changed this note. Saving replaces theirs:"
          text={note ?? 'They removed it.'}
        />
      )}
      {draft?.redacted !== undefined && (
        <Warning
          title="Not saved yet. Private values are left out, so it would read:"
          text={draft.redacted}
        />
      )}
      <div className="row end">
        {draft && (
          <>
            <span className="muted small grow">Not saved</span>
            <button
              type="button"
              className="button quiet"
              onClick={() => setDraft(() => undefined)}
            >
              Discard
            </button>
          </>
        )}
        <CancelButton />
        <Submit tone={draft ? 'primary' : 'plain'}>
          {draft?.redacted === undefined ? 'Save note' : 'Save redacted'}
        </Submit>
      </div>
    </Form>
  );
}

function Warning({ title, text }: { title: string; text: string }) {
  return (
    <div className="notice warning" role="alert">
      <div className="grow">
        <strong>{title}</strong>
        <p className="prose">{text}</p>
      </div>
    </div>
  );
}
