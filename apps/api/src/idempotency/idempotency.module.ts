import { Module } from '@nestjs/common';
import { MemoryModule } from '../memory/memory.module.js';
import { Idempotency } from './idempotency.js';

@Module({ imports: [MemoryModule], providers: [Idempotency], exports: [Idempotency] })
export class IdempotencyModule {}
