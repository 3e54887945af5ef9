import './connect.css';
import type { CreatedKey } from '@failmemory/contract';
import { useQuery } from '@tanstack/react-query';
import { getRouteApi } from '@tanstack/react-router';
import { useState } from 'react';
import { oneOf } from '../../search-params.js';
import { useWorkspace } from '../../session/context.js';
import { CodeBlock } from '../../ui/code-block.js';
import { Loaded } from '../../ui/loaded.js';
import { PageHeader } from '../../ui/page-header.js';
import { Segmented } from '../../ui/segmented.js';
import { Arrival } from './arrival.js';
import { KeyStep } from './key-step.js';
import { WAYS } from './ways.js';

const route = getRouteApi('/app/connect');
const IDS = Object.keys(WAYS);
const GROUPS = [...new Set(Object.values(WAYS).map(({ group }) => group))];

export const connectSearch = (raw: Record<string, unknown>): { way?: string } => ({
  way: oneOf(IDS, raw.way),
});

export function ConnectPage() {
  const { way: id = 'curl' } = route.useSearch();
  const navigate = route.useNavigate();
  const clients = useQuery(useWorkspace().api.clients());
  const [createdKey, setCreatedKey] = useState<CreatedKey>();
  const way = WAYS[id];
  const choose = (chosen: string) =>
    void navigate({
      search: (search) => ({ ...search, way: chosen }),
      replace: true,
      resetScroll: false,
    });

  return (
    <div className="connect">
      <PageHeader
        title="Connect an agent"
        lead="When one agent reports a failed call, the others learn whether to go ahead, wait or stop."
      />
      <ol className="card steps">
        <li className="stack tight">
          <h2>Choose a way in</h2>
          {GROUPS.map((group) => (
            <div key={group} className="ways">
              <span className="muted">{group}</span>
              <Segmented
                label={group}
                options={IDS.filter((one) => WAYS[one]?.group === group)}
                name={(one) => WAYS[one]?.label ?? one}
                value={id}
                onChange={choose}
              />
            </div>
          ))}
        </li>
        <li className="stack tight">
          <h2>Get a key</h2>
          <KeyStep createdKey={createdKey} onKey={setCreatedKey} />
        </li>
        <li className="stack tight">
          <h2>Set up {way?.label}</h2>
          <p>{way?.summary}</p>
          <Loaded query={clients} height={160} keepHeight>
            {(listed) => (
              <div className="stack">
                {way
                  ?.snippets({ origin: location.origin, clients: listed, key: createdKey?.key })
                  .map(({ name, lead, text, file }) => (
                    <div key={name} className="labelled snippet">
                      <p className="muted">
                        {file && (
                          <>
                            Put this in <code>{file}</code>.{' '}
                          </>
                        )}
                        {lead}
                      </p>
                      <CodeBlock name={name} text={text} />
                    </div>
                  ))}
              </div>
            )}
          </Loaded>
        </li>
        <li className="stack tight">
          <Arrival createdKey={createdKey} onAnother={() => setCreatedKey(undefined)} />
        </li>
      </ol>
    </div>
  );
}
