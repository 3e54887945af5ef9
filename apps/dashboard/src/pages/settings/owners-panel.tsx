import { Lock } from 'lucide-react';
import type { ComponentProps } from 'react';
import { useWorkspace } from '../../session/context.js';
import { Empty } from '../../ui/empty.js';
import { Panel } from '../../ui/panel.js';

interface Props extends ComponentProps<typeof Panel> {
  /** Completes "Only owners can see". */
  subject: string;
}

export function OwnersPanel({ subject, actions, children, ...panel }: Props) {
  const { isOwner } = useWorkspace();
  return (
    <Panel {...panel} flush actions={isOwner && actions}>
      {isOwner ? children : <Empty icon={Lock} title={`Only owners can see ${subject}`} />}
    </Panel>
  );
}
