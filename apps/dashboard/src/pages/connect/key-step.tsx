import type { CreatedKey } from '@failmemory/contract';
import { KeyRound } from 'lucide-react';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { CodeBlock } from '../../ui/code-block.js';
import { Field, Form, Submit } from '../../ui/form.js';

interface Props {
  createdKey: CreatedKey | undefined;
  onKey: (key: CreatedKey) => void;
}

export function KeyStep({ createdKey, onKey }: Props) {
  const { api, isOwner } = useWorkspace();
  const create = useInvalidatingMutation(api.createKey, onKey);
  if (createdKey) {
    return (
      <>
        <p className="muted">It is filled in below. Keep it safe: it is shown only now.</p>
        <CodeBlock name="key" text={createdKey.key} />
      </>
    );
  }
  return (
    <>
      <p className="muted">
        {isOwner ? 'Create one for this agent, or' : 'Ask an owner of this workspace for one, and'}{' '}
        set <code>FAILMEMORY_API_KEY</code> to {isOwner ? 'one you have' : 'it'}.
      </p>
      {isOwner && (
        <Form mutation={create} className="new-key">
          <Field name="name" label="Name of the key" defaultValue="My agent" />
          <Submit>
            <KeyRound /> Create a key
          </Submit>
        </Form>
      )}
    </>
  );
}
