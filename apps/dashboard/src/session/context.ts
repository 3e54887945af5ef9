import type { Session } from '@failmemory/contract';
import { createContext, use, type Context } from 'react';
import type { WorkspaceApi } from '../api/workspace-api.js';

interface CurrentWorkspace {
  id: string;
  name: string;
  isOwner: boolean;
  api: WorkspaceApi;
}

export const SessionContext = createContext<Session | null>(null);
export const WorkspaceContext = createContext<CurrentWorkspace | null>(null);

function useProvided<Value>(context: Context<Value | null>): Value {
  const value = use(context);
  if (value === null) throw new Error('A page was rendered outside its provider');
  return value;
}

export const useSession = () => useProvided(SessionContext);
export const useWorkspace = () => useProvided(WorkspaceContext);
