import type { Workspace } from '@failmemory/contract';
import { useState, type ReactNode } from 'react';
import { useWorkspace } from '../../session/context.js';
import { Confirmation } from '../../ui/confirmation.js';
import { Dialog } from '../../ui/dialog.js';
import { ErrorNotice } from '../../ui/form.js';
import { Panel } from '../../ui/panel.js';
import { Switch, useSetting } from '../../ui/switch.js';

export function SharedMemory({ workspace }: { workspace: Workspace }) {
  const setting = useSetting(useWorkspace().api.changeWorkspace);
  const { shared_memory: joined, shared_memory_approved: approved } = workspace;
  return (
    <Panel
      title="Shared memory"
      actions={
        <Switch
          label="Shared memory"
          on={joined}
          onChange={(on) => setting.mutate({ shared_memory: on })}
        />
      }
    >
      <div className="stack tight">
        <ErrorNotice error={setting.error} />
        <p className="muted">
          Learn of outages and dead links on public hosts once three member workspaces have met
          them, and give your own in return. Only kind, status, times and counts cross, never text.
        </p>
        {joined && !approved && (
          <div className="notice warning">
            <p>
              <strong>Waiting for approval.</strong> Nothing is shared until this server&apos;s
              administrator runs <code>failmemory workspaces share</code> for this workspace.
            </p>
          </div>
        )}
      </div>
    </Panel>
  );
}

/** What is kept of a failure: its message, and any free text at all. */
export function StorageSettings({ workspace }: { workspace: Workspace }) {
  return (
    <>
      <StorageSetting
        setting="store_text"
        on={workspace.store_text}
        title="Free text"
        question="Stop storing free text?"
        verb="Erase text"
        done="Text erased"
        warning="Stored messages, queries, statements, payload shapes, fixes and agent names are erased too. Operators' notes stay."
      >
        Keep messages, queries, statements, payload shapes, fixes and agent names, all redacted.
        Turn this off to store only each failure&apos;s host, route, operation, kind and code.
      </StorageSetting>
      {workspace.store_text && (
        <StorageSetting
          setting="store_messages"
          on={workspace.store_messages}
          title="Message storage"
          question="Stop storing messages?"
          verb="Erase messages"
          done="Messages erased"
          warning="The messages stored so far are erased too. Advice is not affected."
        >
          Keep each pattern&apos;s latest error message, redacted. Redaction cannot recognise a name
          in free prose, so turn this off if your upstreams quote people in their errors.
        </StorageSetting>
      )}
    </>
  );
}

interface StorageSettingProps {
  setting: 'store_text' | 'store_messages';
  on: boolean;
  title: string;
  question: string;
  verb: string;
  done: string;
  warning: string;
  children: ReactNode;
}

/** Turning one off erases data, so it asks first. */
function StorageSetting(props: StorageSettingProps) {
  const { setting, on, title, question, verb, done, warning, children } = props;
  const { api } = useWorkspace();
  const change = useSetting(api.changeWorkspace);
  const [confirming, setConfirming] = useState(false);
  const close = () => setConfirming(false);
  const toggle = (next: boolean) =>
    next ? change.mutate({ [setting]: true }) : setConfirming(true);
  return (
    <Panel title={title} actions={<Switch label={title} on={on} onChange={toggle} />}>
      <div className="stack tight">
        <ErrorNotice error={change.error} />
        <p className="muted">{children}</p>
      </div>
      {confirming && (
        <Dialog title={question} onClose={close}>
          <Confirmation
            verb={verb}
            action={() => api.changeWorkspace({ [setting]: false })}
            done={done}
          >
            <p>{warning}</p>
          </Confirmation>
        </Dialog>
      )}
    </Panel>
  );
}
