import './playground.css';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Fields } from '../../api/session-api.js';
import { useWorkspace } from '../../session/context.js';
import { Form, Submit, submitOnControlEnter } from '../../ui/form.js';
import { PageHeader } from '../../ui/page-header.js';
import { EXAMPLES } from './examples.js';
import { readPastedRequest } from './parse/pasted-request.js';
import { PreviewPanels } from './preview-panels.js';

export function PlaygroundPage() {
  const { api } = useWorkspace();
  // It may hold secrets, so it is kept here alone: never in the address or the browser's storage.
  const [pasted, setPasted] = useState('');
  const explain = useMutation({
    mutationFn: async (fields: Fields) => {
      const { request, notes } = readPastedRequest(fields.request ?? '');
      return { preview: await api.preview(request), notes, receivedAt: Date.now() };
    },
  });

  return (
    <>
      <PageHeader
        title="Playground"
        lead="See how a request is hashed, and what an agent would be told. It is not sent or stored, counts as no lookup and takes no probe."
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
          onChange={({ target }) => setPasted(target.value)}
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
                  setPasted(request);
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
        {explain.data?.preview.lookup.advice.reason}
      </p>
      {explain.data && <PreviewPanels {...explain.data} />}
    </>
  );
}
