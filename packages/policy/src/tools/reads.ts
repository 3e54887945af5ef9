const READ_VERB =
  /^(?:read|get|list|ls|search|find|glob|grep|view|show|describe|lookup|stat|cat|tree|info|inspect|snapshot|screenshot)$/;
const WRITE_VERB =
  /^(?:and|or|add|apply|clear|create|delete|edit|insert|mark|move|put|refresh|remove|replace|reset|restore|run|save|send|set|start|update|write)$/;

/** The words of a name such as `readFile`, `read_file` or `--read-file`, in lower case. */
export const wordsOf = (name: string): string[] =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);

/** Whether a tool's name says that it only reads. Any other tool is taken to write. */
export function isReadingTool(name: string): boolean {
  const words = wordsOf(name);
  return words.some((word) => READ_VERB.test(word)) && !words.some((word) => WRITE_VERB.test(word));
}
