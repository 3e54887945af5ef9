/** Control characters, and the invisible ones that reorder or hide text. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\u{E0000}-\u{E007F}]/gu;
const LABEL_WIDTH = 11;

export type Row = readonly [label: string, value: string | null | undefined];

/** Text from reports is anyone's: it stays on its own line and cannot steer the terminal. */
export function printRows(rows: readonly Row[]): void {
  const width = Math.max(LABEL_WIDTH, ...rows.map(([label]) => label.length));
  for (const [label, value] of rows) {
    if (value) console.log(`${label.padEnd(width)} ${oneLine(value)}`);
  }
}

export function printTable(rows: readonly (readonly string[])[]): void {
  const cells = rows.map((row) => row.map(oneLine));
  const widths = cells[0]?.map((_, n) => Math.max(...cells.map((row) => row[n]?.length ?? 0)));
  for (const row of cells) {
    console.log(
      row
        .map((cell, n) => cell.padEnd(widths?.[n] ?? 0))
        .join('  ')
        .trimEnd(),
    );
  }
}

export function printText(text: string): void {
  console.log(text.trimEnd().split('\n').map(oneLine).join('\n'));
}

/** The escapes leave the JSON's value as it is. */
export function printJson(value: unknown): void {
  console.log(JSON.stringify(value).replace(UNPRINTABLE, escape));
}

export function warn(message: string): void {
  console.error(`failmemory: ${oneLine(message)}`);
}

function oneLine(text: string): string {
  return text
    .replace(/[\t\r\n][\t\r\n ]*/g, ' ')
    .trimEnd()
    .replace(UNPRINTABLE, escape);
}

function escape(char: string): string {
  return char
    .split('')
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .join('');
}
