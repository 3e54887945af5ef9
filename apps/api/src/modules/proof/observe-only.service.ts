import type { ObserveOnly, ObserveOnlyChange } from '@failmemory/contract';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../common/caller.js';
import { storedHostOf } from '../../common/hosts.js';
import { invalidField } from '../../common/problem.js';
import type { Db } from '../../infra/database/prisma.js';
import { storedHost } from '../../store/request-keys.js';
import { ObserveOnlyRepository } from './observe-only.repository.js';

/** The list is read with every API key, so it stays short. */
const MAX_HOSTS = 100;

@Injectable()
export class ObserveOnlyService {
  constructor(private readonly settings: ObserveOnlyRepository) {}

  read(workspaceId: string): Promise<ObserveOnly> {
    return this.settings.read(workspaceId);
  }

  change(db: Db, { workspace }: Caller, change: ObserveOnlyChange): Promise<ObserveOnly> {
    return this.settings.update(db, workspace.id, (before) => {
      if (change.host == null) return { ...before, workspace: change.observe_only };
      const meant = storedHostOf(change.host);
      if (!meant) throw invalidField('host', 'must be an origin, a host name or a tool host');
      const host = storedHost(meant, workspace);
      // Earlier releases listed a tool's host as it was typed.
      const others = before.hosts.filter((other) => other !== host && other !== change.host);
      if (!change.observe_only) return { ...before, hosts: others };
      if (others.length >= MAX_HOSTS) {
        throw invalidField('host', `is one too many: at most ${MAX_HOSTS} hosts can be listed`);
      }
      return { ...before, hosts: [...others, host].sort() };
    });
  }
}
