import { LIMITS, NORM_VERSIONS, type Workspace } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { Link, useNavigate } from '@tanstack/react-router';
import { queryClient } from '../../api/query-client.js';
import { sessionQuery, type Fields } from '../../api/session-api.js';
import { useInvalidatingMutation } from '../../api/use-invalidating-mutation.js';
import { useWorkspace } from '../../session/context.js';
import { countOf } from '../../text/numbers.js';
import { span } from '../../text/time.js';
import { Badge } from '../../ui/badges.js';
import { Confirmation } from '../../ui/confirmation.js';
import { DialogButton } from '../../ui/dialog.js';
import { Field, Form, Submit } from '../../ui/form.js';
import { Loaded } from '../../ui/loaded.js';
import { Panel } from '../../ui/panel.js';
import { toast } from '../../ui/toasts.js';
import { UsagePanel } from '../usage/usage-panel.js';
import { StorageSettings, SharedMemory } from './data-settings.js';
import { ObserveSettings } from './observe-settings.js';

export function WorkspaceSettings() {
  const { api, isOwner } = useWorkspace();
  const workspace = useQuery(api.workspace());
  return (
    <div className={workspace.data ? undefined : 'card'}>
      <Loaded query={workspace} height={480}>
        {(data) => (
          <div className="stack">
            {isOwner && <Rename name={data.name} />}
            <UsagePanel />
            <ObserveSettings />
            <SharedMemory workspace={data} />
            <StorageSettings workspace={data} />
            <Records workspace={data} />
            {isOwner && <Deletion name={data.name} />}
          </div>
        )}
      </Loaded>
    </div>
  );
}

function Rename({ name }: { name: string }) {
  const { api } = useWorkspace();
  const rename = useInvalidatingMutation(
    (fields: Fields) => api.changeWorkspace(fields),
    () => toast('Workspace renamed'),
  );
  return (
    <Panel title="Workspace">
      <Form mutation={rename} className="stack tight">
        <div className="rename">
          <Field
            name="name"
            label="Name"
            defaultValue={name}
            maxLength={LIMITS.nameChars}
            autoComplete="off"
          />
          <Submit tone="plain">Rename</Submit>
        </div>
      </Form>
    </Panel>
  );
}

function Records({ workspace }: { workspace: Workspace }) {
  const lifetime = span(workspace.ttl_seconds * 1000);
  return (
    <Panel
      title="Records by version"
      hint={`Lookups find a record under any version. Each lives ${lifetime} past its last failure.`}
    >
      <ul className="entries">
        {NORM_VERSIONS.map((version) => (
          <li key={version} className="row">
            <code>{version}</code>
            <span className="grow">
              {version === workspace.norm_version && <Badge tone="accent">New reports</Badge>}
              {version === 'exact_v1' && <Badge>Not HTTP</Badge>}
            </span>
            <Link to="/patterns" search={{ norm_version: version }}>
              {countOf(workspace.records[version], 'pattern')}
            </Link>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function Deletion({ name }: { name: string }) {
  const { api } = useWorkspace();
  const navigate = useNavigate();
  async function deleteIfNamed(fields: Fields) {
    if (fields.name?.trim() !== name) throw new Error("That is not this workspace's name.");
    await api.deleteWorkspace();
    await queryClient.invalidateQueries(sessionQuery);
    await navigate({ to: '/', search: { workspace: undefined } });
  }
  return (
    <Panel
      title="Delete this workspace"
      actions={
        <DialogButton className="button risky" button="Delete" title={`Delete ${name}?`}>
          <Confirmation verb="Delete workspace" action={deleteIfNamed} done="Workspace deleted">
            <p>
              All its data is deleted and its keys stop working. Members who are in no other
              workspace lose their accounts. This cannot be undone.
            </p>
            <Field name="name" label="Type its name to confirm" autoComplete="off" />
          </Confirmation>
        </DialogButton>
      }
    >
      <p className="muted">Its patterns, notes, counts, keys and memberships go with it.</p>
    </Panel>
  );
}
