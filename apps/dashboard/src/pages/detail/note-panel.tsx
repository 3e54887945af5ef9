import { useWorkspace } from '../../session/context.js';
import { NoteEditor, type NoteProps } from '../../ui/note-editor.js';
import { Panel } from '../../ui/panel.js';

export function NotePanel({ hint, ...editor }: NoteProps & { hint: string }) {
  const { note } = editor;
  return (
    <Panel title="Note" hint={hint}>
      {useWorkspace().isOwner ? (
        <NoteEditor {...editor} />
      ) : (
        <p className={note ? 'prose' : 'muted'}>{note ?? 'None yet. An owner can write one.'}</p>
      )}
    </Panel>
  );
}
