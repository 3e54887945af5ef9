import { z } from 'zod';

export const clientsSchema = z.object({
  npm: z.url().describe('The tarball of `@failmemory/client`.'),
  command: z.url().describe("The tarball of the `failmemory` command for agents' machines."),
  python: z.url().describe('The wheel of the Python package.'),
});
export type Clients = z.infer<typeof clientsSchema>;
