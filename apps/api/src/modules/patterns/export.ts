import { patternSchema, type ExportQuery, type Group, type Pattern } from '@failmemory/contract';
import { stringify } from 'csv-stringify/sync';

interface Format<Row> {
  contentType: string;
  head: string;
  rows(rows: Row[]): string;
}

const CSV_OPTIONS = { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ } as const;

// A spreadsheet runs a cell that starts like a formula. Some do so after spaces, or in full width.
const asText = (cell: string) => (/^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(cell) ? `'${cell}` : cell);

/** @param cellsOf A row's CSV cells, by column. */
export function exportFormats<Row>(
  columns: string[],
  cellsOf: (row: Row) => object,
): Record<ExportQuery['format'], Format<Row>> {
  return {
    ndjson: {
      contentType: 'application/x-ndjson',
      head: '',
      rows: (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join(''),
    },
    csv: {
      contentType: 'text/csv; charset=utf-8',
      // Without a byte-order mark, Excel does not read the file as UTF-8.
      head: stringify([columns], { ...CSV_OPTIONS, bom: true }),
      rows: (rows) =>
        stringify(rows.map(cellsOf), { ...CSV_OPTIONS, columns, cast: { string: asText } }),
    },
  };
}

export const FORMATS = exportFormats(
  [...Object.keys(patternSchema.omit({ workspace_count: true }).shape), 'group_id', 'group_title'],
  ({ group, ...pattern }: Pattern & { group: Group | null }) => ({
    ...pattern,
    fixes: pattern.fixes.join('\n'),
    group_id: group?.id,
    group_title: group?.title,
  }),
);
