import { LIMITS } from '@failmemory/contract';
import { Upload } from 'lucide-react';
import { useRef } from 'react';
import type { Fields } from '../../api/session-api.js';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { parseJson } from '../../text/messages.js';
import { countOf } from '../../text/numbers.js';
import { DialogButton, SubmitOrCancel, useCloseDialog } from '../../ui/dialog.js';
import { Field, Form } from '../../ui/form.js';
import { NoteEditor } from '../../ui/note-editor.js';
import { toast } from '../../ui/toasts.js';

const OPTIONAL = { required: false, autoComplete: 'off', maxLength: LIMITS.subjectChars };
const orNull = (text: string | undefined) => text?.trim() || null;

export function WriteButton() {
  const { api } = useWorkspace();
  const write = (note: string, { tool, environment, pinned }: Fields) =>
    api.writeLesson({
      note,
      tool: orNull(tool),
      environment: orNull(environment),
      pinned: Boolean(pinned),
    });
  return (
    <DialogButton className="button primary" button="Write a lesson" title="Write a lesson">
      <NoteEditor id="new lesson" note={null} save={write}>
        <Field
          {...OPTIONAL}
          name="tool"
          label="Tool"
          placeholder="crm/search"
          hint="Optional. The lesson is also added to this tool's description."
        />
        <Field
          {...OPTIONAL}
          name="environment"
          label="Environment"
          hint="Optional. Without one, it is told in all."
        />
        <label className="row">
          <input type="checkbox" name="pinned" /> Pin it, so that it is told first
        </label>
      </NoteEditor>
    </DialogButton>
  );
}

export function ImportButton() {
  return (
    <DialogButton className="button" title="Import lessons" icon={<Upload />} button="Import">
      <Import />
    </DialogButton>
  );
}

function Import() {
  const close = useCloseDialog();
  const { api } = useWorkspace();
  const input = useRef<HTMLInputElement>(null);
  const send = useInvalidatingMutation(
    async ({ environment }: Fields) => {
      const file = parseJson((await input.current?.files?.[0]?.text()) ?? '');
      if (typeof file !== 'object' || file === null || !('lessons' in file)) {
        throw new Error('That file is not an export of lessons.');
      }
      return api.importLessons({ lessons: file.lessons, environment: orNull(environment) });
    },
    ({ imported, skipped }) => {
      close();
      const left = skipped > 0 ? `; ${skipped} already here` : '';
      toast(`${countOf(imported, 'lesson')} imported${left}`);
    },
  );
  return (
    <Form mutation={send}>
      <Field
        ref={input}
        name="file"
        label="File"
        type="file"
        accept=".json"
        hint="An export of another workspace. Agents are told its lessons at once, so read it first."
      />
      <Field
        {...OPTIONAL}
        name="environment"
        label="Environment"
        hint="Optional. Lessons that belong to an environment move to this one."
      />
      <SubmitOrCancel>Import lessons</SubmitOrCancel>
    </Form>
  );
}
