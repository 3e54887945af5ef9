import { Module } from '@nestjs/common';
import { LetThrough } from './let-through.js';
import { MemoryReader } from './memory-reader.js';
import { MemoryWriter } from './memory-writer.js';

const parts = [LetThrough, MemoryReader, MemoryWriter];

@Module({ providers: parts, exports: parts })
export class MemoryModule {}
