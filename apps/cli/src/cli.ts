// This is dist/cli.js. A hook runs before and after every tool call, so it starts from one
// CommonJS file of its own, without the ES module loader and the rest of the command.

async function start([command, ...args]: string[]): Promise<void> {
  if (command === 'hook') await (await import('./hook/run.js')).runHookIfPlain(args);
  await import('./main.js');
}

void start(process.argv.slice(2));
