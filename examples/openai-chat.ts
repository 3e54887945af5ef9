// The official OpenAI package, given memory.fetch. A remembered failure reaches it as the
// provider's own answer did, so its error classes and its retries work as before.
import { createFailMemory } from '@failmemory/client';
import OpenAI from 'openai';

const [model, prompt] = process.argv.slice(2);
if (!model || !prompt) {
  console.error('Usage: openai-chat.ts MODEL PROMPT');
  process.exit(2);
}

const memory = createFailMemory({ agent: 'openai-chat', timeoutMs: 2000 });
// Its key and address come from OPENAI_API_KEY and, if set, OPENAI_BASE_URL.
const openai = new OpenAI({ fetch: memory.fetch });

try {
  const messages = [{ role: 'user' as const, content: prompt }];
  for await (const chunk of await openai.chat.completions.create({
    model,
    messages,
    stream: true,
  })) {
    process.stdout.write(chunk.choices[0]?.delta.content ?? '');
  }
  console.log();
} catch (error) {
  if (!(error instanceof OpenAI.APIError)) throw error;
  const remembered = error.headers?.has('FailMemory-Advice') ? ' (remembered, not sent)' : '';
  console.error(`${error.constructor.name}: ${error.message}${remembered}`);
  process.exitCode = 1;
} finally {
  await memory.close();
}
