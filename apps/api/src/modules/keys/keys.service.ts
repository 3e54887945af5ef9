import type { CreatedKey, Key, KeyScope } from '@failmemory/contract';
import { redactName } from '@failmemory/normalizer';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../common/clock.js';
import { invalidField, ProblemError } from '../../common/problem.js';
import type { ApiKey } from '../../generated/prisma/client.js';
import type { Db } from '../../infra/database/prisma.js';
import { ApiKeyCache } from '../auth/api-key-cache.js';
import { newApiKey, tokenDigest } from '../auth/tokens.js';
import { UsageService } from '../usage/usage.service.js';
import { KeysRepository } from './keys.repository.js';

const PREFIX_CHARS = 9;

function toWireKey(key: ApiKey): Key {
  return {
    id: key.id,
    name: key.name,
    scope: key.scope as KeyScope,
    prefix: key.prefix,
    created_at: key.createdAt.toISOString(),
    last_used_at: key.lastUsedAt?.toISOString() ?? null,
    expires_at: key.validUntil?.toISOString() ?? null,
    revoked_at: key.revokedAt?.toISOString() ?? null,
  };
}

@Injectable()
export class KeysService {
  constructor(
    private readonly clock: Clock,
    private readonly keys: KeysRepository,
    private readonly cache: ApiKeyCache,
    private readonly usage: UsageService,
  ) {}

  async list(workspaceId: string): Promise<Key[]> {
    return (await this.keys.list(workspaceId)).map(toWireKey);
  }

  async create(
    db: Db,
    workspaceId: string,
    name: string,
    scope: KeyScope,
    expiresAt?: string | null,
  ): Promise<CreatedKey> {
    const validUntil = expiresAt ? new Date(expiresAt) : null;
    if (validUntil && validUntil <= this.clock.date())
      throw invalidField('expires_at', 'must be in the future');
    await this.usage.requireRoomForKey(db, workspaceId);
    const key = newApiKey();
    const [digest, prefix] = [tokenDigest(key), key.slice(0, PREFIX_CHARS)];
    const row = await this.keys.create(db, {
      workspaceId,
      digest,
      prefix,
      name: redactName(name),
      scope,
      validUntil,
    });
    return { ...toWireKey(row), key };
  }

  async revoke(where: { workspaceId?: string; id: string } | { digest: string }): Promise<ApiKey> {
    const key = await this.keys.find(where);
    if (!key) throw new ProblemError('not_found', 'There is no such key.');
    await this.keys.revoke(key);
    this.cache.forget(key.workspaceId);
    return key;
  }
}
