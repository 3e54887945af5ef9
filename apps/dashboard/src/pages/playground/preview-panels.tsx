import type { Preview } from '@failmemory/contract';
import { Link } from '@tanstack/react-router';
import { useState } from 'react';
import { CodeBlock } from '../../ui/code-block.js';
import { Labelled } from '../../ui/facts.js';
import { LookupAnswer } from '../../ui/lookup-answer.js';
import { Panel } from '../../ui/panel.js';
import { RuleList } from '../../ui/rule-list.js';

interface Props {
  preview: Preview;
  notes: string[];
  receivedAt: number;
}

export function PreviewPanels({ preview, notes, receivedAt }: Props) {
  const { lookup, stored } = preview;
  const ownPattern = lookup.source === 'workspace' && lookup.pattern;
  return (
    <>
      {[...notes, ...preview.warnings].map((note) => (
        <p key={note} className="notice warning">
          {note}
        </p>
      ))}
      <div className="halves">
        <div className="stack">
          <Panel
            title="Advice"
            actions={
              ownPattern && (
                <Link to="/patterns/$hash" params={{ hash: ownPattern.hash }}>
                  Open the pattern
                </Link>
              )
            }
          >
            <LookupAnswer lookup={lookup} receivedAt={receivedAt} />
          </Panel>
          <Hashes preview={preview} />
          <Panel title="What a report would store">
            <div className="stack">
              <Labelled name="Request">
                <CodeBlock name="stored request" text={`${stored.method} ${stored.url}`} />
              </Labelled>
              {stored.payload_shape && (
                <Labelled name="Payload shape">
                  <CodeBlock name="payload shape" text={stored.payload_shape} />
                </Labelled>
              )}
            </div>
          </Panel>
        </div>
        <div className="stack">
          <Stripped preview={preview} />
          <Panel title="Rules that fired">
            <RuleList rules={preview.rules} />
          </Panel>
        </div>
      </div>
    </>
  );
}

function Hashes({ preview }: { preview: Preview }) {
  const others = Object.entries(preview.hashes).filter(([name]) => name !== preview.norm_version);
  const canonicalForms: Record<string, string | undefined> = preview.canonical_forms;
  const [revealed, setRevealed] = useState(false);
  return (
    <Panel title="Hash" hint={`Reports land under ${preview.norm_version}`}>
      <div className="stack tight">
        <div className="row">
          <button type="button" className="button compact" onClick={() => setRevealed(!revealed)}>
            {revealed ? 'Hide' : 'Show'} the canonical form
          </button>
          <span className="muted small">It may hold a secret, and is never stored.</span>
        </div>
        {revealed && <CodeBlock name="canonical form" text={preview.canonical} />}
        <CodeBlock name="hash" text={preview.hash} />
        {others.map(([version, hash]) => (
          <details key={version}>
            <summary>Under {version}</summary>
            <div className="stack tight">
              {revealed && (
                <CodeBlock name={`${version} form`} text={canonicalForms[version] ?? ''} />
              )}
              <CodeBlock name={`${version} hash`} text={hash} />
            </div>
          </details>
        ))}
      </div>
    </Panel>
  );
}

function Stripped({ preview: { stripped, rules } }: { preview: Preview }) {
  const reasonFor = (rule: string) => rules.find(({ name }) => name === rule)?.description ?? rule;
  return (
    <Panel title="Stripped, and why">
      {stripped.length === 0 ? (
        <p className="muted">Nothing was left out of the hash.</p>
      ) : (
        <ul className="entries">
          {stripped.map(({ part, rule }, index) => (
            <li key={index}>
              <code>{part}</code>
              <p className="muted small">{reasonFor(rule)}</p>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
