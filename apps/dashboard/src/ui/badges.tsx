import type { Action, GroupStatus, PatternState } from '@failmemory/contract';
import type { ReactNode } from 'react';
import { capitalize } from '../text/words.js';

export type Tone = 'neutral' | 'accent' | 'good' | 'warning' | 'danger';

export const ACTION_TONES: Record<Action, Tone> = {
  proceed: 'good',
  probe: 'accent',
  wait: 'warning',
  stop: 'danger',
};

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export function StateBadge({ state }: { state: PatternState }) {
  return <Badge tone={state === 'failing' ? 'danger' : 'good'}>{capitalize(state)}</Badge>;
}

const STATUS_TONES: Record<GroupStatus, Tone> = {
  new: 'accent',
  regressed: 'danger',
  ongoing: 'warning',
  resolved: 'good',
  muted: 'neutral',
};

export function StatusBadge({ status }: { status: GroupStatus }) {
  return <Badge tone={STATUS_TONES[status]}>{capitalize(status)}</Badge>;
}

export function ActionBadge({ action }: { action: Action }) {
  return <Badge tone={ACTION_TONES[action]}>{capitalize(action)}</Badge>;
}
