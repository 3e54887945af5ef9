import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { program } from '../apps/cli/src/program.js';

const PAGES = ['command-line', 'hooks', 'proxy', 'mcp'];
const reference = PAGES.map((page) =>
  readFileSync(new URL(`../docs/${page}.md`, import.meta.url), 'utf8'),
).join('\n');

const leaves = (command, path = []) =>
  command.commands.length > 0
    ? command.commands.flatMap((inner) => leaves(inner, [...path, inner.name()]))
    : [{ name: path.join(' '), flags: command.options.map(({ long }) => long) }];

test('the reference has every command and option, and no other option', async () => {
  vi.spyOn(program, 'parseAsync').mockResolvedValue(program);
  await import('../apps/cli/src/main.js');
  const commands = leaves(program);
  const flags = new Set(commands.flatMap((command) => command.flags));
  // Only inline code and headings, as the examples also run other programs.
  const code = reference.replace(/```.*?```/gs, '').match(/`[^`]+`|^#.*/gm);
  const documented = new Set(code.join(' ').match(/(?<![\w-])--[a-z][a-z-]+/g));

  const isDocumented = ({ name }) => code.some((text) => new RegExp(`\\b${name}\\b`).test(text));
  expect(commands.filter((command) => !isDocumented(command))).toEqual([]);
  expect([...documented].sort()).toEqual([...flags, '--help'].sort());
});
