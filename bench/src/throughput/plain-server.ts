// The obvious design: NestJS on Fastify, and one Prisma query a request. It has no auth, no
// validation, no normalization and no log.
import 'reflect-metadata';
import { hash } from 'node:crypto';
import { Body, Controller, HttpCode, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from '../generated/prisma/client.js';

const prisma = new PrismaClient({
  adapter: new PrismaPg({ connectionString: process.env.DATABASE_URL }),
});

@Controller('v1')
class PlainController {
  @Post('lookup')
  @HttpCode(200)
  async lookup(@Body() { url }: { url: string }) {
    const failure = await prisma.failure.findUnique({ where: { hash: hash('sha256', url) } });
    return { hit: failure !== null, failure };
  }

  @Post('report')
  report(@Body() body: { url: string; status_code: number; error_message: string }) {
    const where = { hash: hash('sha256', body.url) };
    const seen = { status: body.status_code, message: body.error_message, lastSeen: new Date() };
    return prisma.failure.upsert({
      where,
      create: { ...where, ...seen, url: body.url, count: 1 },
      update: { ...seen, count: { increment: 1 } },
    });
  }
}

@Module({ controllers: [PlainController] })
class PlainModule {}

const app = await NestFactory.create(PlainModule, new FastifyAdapter(), { logger: false });
await app.listen(0, '127.0.0.1');
console.log(await app.getUrl());
