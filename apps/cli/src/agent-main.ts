// Takes the place of main.ts in the small command that the server hands out to agents' machines.
import { runProgram } from './program.js';

await runProgram();
