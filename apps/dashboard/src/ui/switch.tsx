import { useInvalidatingMutation } from '../api/use-invalidating-mutation.js';
import { useWorkspace } from '../session/context.js';
import { Badge } from './badges.js';
import { toast } from './toasts.js';

interface Props {
  label: string;
  on: boolean;
  onChange: (on: boolean) => void;
}

/** The mutation behind a switch. */
export function useSetting<Change>(save: (change: Change) => Promise<unknown>) {
  return useInvalidatingMutation(save, () => toast('Setting saved'));
}

/** A setting that owners can flip. Viewers see its state. */
export function Switch({ label, on, onChange }: Props) {
  const { isOwner } = useWorkspace();
  if (!isOwner) return <Badge tone={on ? 'good' : 'neutral'}>{on ? 'On' : 'Off'}</Badge>;
  return (
    <button
      type="button"
      className="switch"
      role="switch"
      aria-label={label}
      aria-checked={on}
      onClick={() => onChange(!on)}
    />
  );
}
