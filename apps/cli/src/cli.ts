// This is dist/cli.js. A hook runs before and after every tool call, so the build puts the whole
// hook in this one CommonJS file. The rest of the command takes half as long again to start.

async function start([command, ...args]: string[]): Promise<void> {
  if (command === 'hook') await (await import('./hook/run.js')).runHookIfPlain(args);
  await import('./main.js');
}

void start(process.argv.slice(2));
