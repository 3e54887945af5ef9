import { Injectable } from '@nestjs/common';
import { PrismaService } from './database/prisma.js';
import { Keyring } from './keyring.js';

const FACT = 'secret_digest';

export const SECRET_DIFFERS =
  'FAILMEMORY_SECRET differs from the secret that this database was used with. Stored holds will not match their calls until they fail again, a retry with an earlier Idempotency-Key counts twice, and what was encrypted cannot be read. Restore the old secret, or run `failmemory secret accept` to keep this one.';

/** Tells whether this process has the secret that the database's digests were made with. */
@Injectable()
export class SecretCheck {
  constructor(
    private readonly keyring: Keyring,
    private readonly prisma: PrismaService,
  ) {}

  /** The first secret that fits the stored data is remembered, as a digest. */
  async matches(): Promise<boolean> {
    const { instanceFact } = this.prisma;
    const fact = this.#fact();
    let stored = await instanceFact.findUnique({ where: { name: FACT } });
    if (!stored) {
      if (!(await this.#fitsStoredPatterns())) return false;
      await instanceFact.createMany({ data: fact, skipDuplicates: true });
      stored = await instanceFact.findUnique({ where: { name: FACT } });
    }
    return stored?.value === fact.value;
  }

  async accept(): Promise<void> {
    const fact = this.#fact();
    await this.prisma.instanceFact.upsert({ where: { name: FACT }, create: fact, update: fact });
  }

  #fact() {
    return { name: FACT, value: this.keyring.digest(FACT) };
  }

  /** Version 0.1 stored no digest of its secret, but each pattern holds a digest of its host. */
  async #fitsStoredPatterns(): Promise<boolean> {
    const patterns = await this.prisma.$queryRaw<{ host: string; digest: string }[]>`
      SELECT host, last_call->>'hostId' AS digest FROM patterns LIMIT 100`;
    return (
      patterns.length === 0 ||
      patterns.some(({ host, digest }) => digest === this.keyring.digest(`h${host}`))
    );
  }
}
