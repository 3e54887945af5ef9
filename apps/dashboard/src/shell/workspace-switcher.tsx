import { Link } from '@tanstack/react-router';
import { Check, ChevronsUpDown } from 'lucide-react';
import { useSession, useWorkspace } from '../session/context.js';
import { Menu } from '../ui/menu.js';

export function WorkspaceSwitcher() {
  const { workspaces } = useSession();
  const current = useWorkspace();
  const name = <span className="truncate">{current.name}</span>;

  if (workspaces.length === 1) return <span className="workspace-name">{name}</span>;
  return (
    <Menu
      className="button quiet workspace-name"
      label={`Workspace: ${current.name}`}
      button={
        <>
          {name}
          <ChevronsUpDown />
        </>
      }
    >
      {workspaces.map(({ id, name, role }) => (
        <Link key={id} className="menu-item" to="/" search={{ workspace: id }}>
          <Check className={id === current.id ? undefined : 'invisible'} />
          <span className="truncate grow">{name}</span>
          <span className="muted small">{role}</span>
        </Link>
      ))}
    </Menu>
  );
}
