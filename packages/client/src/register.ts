// The entry of `node --import @failmemory/client/register`. It must never stop a program from starting.
import { sharedMemory } from './shared-memory.js';

sharedMemory()?.install();
