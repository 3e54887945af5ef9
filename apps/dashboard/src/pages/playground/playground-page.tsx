import './playground.css';
import { useMutation } from '@tanstack/react-query';
import type { ComponentProps } from 'react';
import type { Fields } from '../../api/session-api.js';
import { useWorkspace } from '../../session/context.js';
import { keptValues, useKept } from '../../session/kept.js';
import { Form, Submit, submitOnControlEnter } from '../../ui/form.js';
import { PageHeader } from '../../ui/page-header.js';
import { EXAMPLES } from './examples.js';
import { readPastedRequest } from './parse/pasted-request.js';
import { PreviewPanels } from './preview-panels.js';

const pastes = keptValues<string>();
const results = keptValues<ComponentProps<typeof PreviewPanels>>();

export function PlaygroundPage() {
  const { api } = useWorkspace();
  const [pasted = '', setPasted] = useKept(pastes);
  const [result, setResult] = useKept(results);
  const explain = useMutation({
    mutationFn: async (fields: Fields) => {
      setResult(() => undefined);
      const { request, notes } = readPastedRequest(fields.request ?? '');
      const preview = await api.preview(request);
      setResult(() => ({ preview, notes, receivedAt: Date.now() }));
    },
  });

  return (
    <>
      <PageHeader
        title="Playground"
        lead="See how a request is hashed, and what an agent would be told. It goes to your FailMemory server, which stores none of it and does not make the call."
      />
      <Form mutation={explain} className="card stack tight paste">
        <label htmlFor="request">URL or curl command</label>
        <textarea
          id="request"
          name="request"
          rows={4}
          required
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          placeholder="https://api.example.com/v1/orders?page=2"
          value={pasted}
          onChange={({ target }) => setPasted(() => target.value)}
          onKeyDown={submitOnControlEnter}
        />
        <div className="row spread">
          <Submit>Explain</Submit>
          <div className="row" role="group" aria-label="Examples">
            <span className="muted small">Examples</span>
            {Object.entries(EXAMPLES).map(([name, request]) => (
              <button
                key={name}
                type="button"
                className="button compact"
                onClick={() => {
                  setPasted(() => request);
                  explain.mutate({ request });
                }}
              >
                {name}
              </button>
            ))}
          </div>
        </div>
      </Form>
      <p className="visually-hidden" role="status">
        {result?.preview.lookup.advice.reason}
      </p>
      {result && <PreviewPanels key={result.receivedAt} {...result} />}
    </>
  );
}
