import { CopyButton } from './copy-button.js';

/** `name` says what the text is, as in "Copy the message". */
export function CodeBlock({ name, text }: { name: string; text: string }) {
  return (
    <div className="code-block">
      <pre tabIndex={0} role="group" aria-label={name}>
        {text}
      </pre>
      <CopyButton text={text} label={`Copy the ${name}`} />
    </div>
  );
}
