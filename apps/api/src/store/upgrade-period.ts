import { Injectable } from '@nestjs/common';
import { PrismaService } from '../infra/database/prisma.js';

/**
 * The day after a database of version 0.1 was migrated. That version's replicas may still be running
 * and cannot read a compact pattern or a deflated answer, so until its end neither is stored.
 */
@Injectable()
export class UpgradePeriod {
  #endsAt = 0;

  constructor(private readonly prisma: PrismaService) {}

  async onModuleInit(): Promise<void> {
    const fact = await this.prisma.instanceFact.findUnique({ where: { name: 'upgrade_ends_at' } });
    this.#endsAt = Number(fact?.value ?? 0);
  }

  isOver(now: number): boolean {
    return now >= this.#endsAt;
  }
}
