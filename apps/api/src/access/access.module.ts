import { Module } from '@nestjs/common';
import { RateLimitModule } from '../rate-limit/rate-limit.module.js';
import { Gate } from './gate.js';
import { KeyCallers } from './key-callers.js';

@Module({ imports: [RateLimitModule], providers: [Gate, KeyCallers], exports: [Gate, KeyCallers] })
export class AccessModule {}
