import { type ColumnMapping, type Meaning, MEANINGS, type TableMapping } from '../src/storage/tables/mapping.ts';
import { UsageError } from './errors.ts';

/** For `parseArgs`, in every command that opens a recording. */
export const TABLE_OPTIONS = {
  rate: { type: 'string' },
  column: { type: 'string', multiple: true },
  decimal: { type: 'string' },
} as const;

const COLUMN = /^([^=]+)=([^,]+)(?:,(.*))?$/;
const DETAIL = /^(unit|scale|offset|value)=(.*)$/;

export function tableMappingOf(values: { rate?: string; column?: string[]; decimal?: string }): TableMapping {
  const { rate, column = [], decimal } = values;
  if (decimal !== undefined && decimal !== 'point' && decimal !== 'comma') {
    throw new UsageError(`--decimal ${decimal}: expected point or comma.`);
  }
  return {
    columns: column.map(parseColumn),
    rateHz: rate === undefined ? undefined : parseNumber(`--rate ${rate}`, rate),
    decimalMark: decimal && (decimal === 'comma' ? ',' : '.'),
  };
}

/** `COLUMN=MEANING`, and then any of `,unit=U` `,scale=N` `,offset=N` and `,value=V`. */
function parseColumn(text: string): ColumnMapping {
  const option = `--column ${text}`;
  const match = COLUMN.exec(text);
  if (!match) throw new UsageError(`${option}: expected COLUMN=MEANING, such as 2=ecg or 2=cuff,scale=1000.`);
  const [column, meaning] = [match[1].trim(), match[2].trim().toLowerCase().replace('_', '-') as Meaning];
  if (!MEANINGS.includes(meaning)) throw new UsageError(`${option}: the meanings are ${MEANINGS.join(', ')}.`);
  const details = (match[3]?.split(',') ?? []).map((detail) => {
    const [, key, value] = DETAIL.exec(detail.trim()) ?? [];
    if (!key) throw new UsageError(`${option}: expected unit=, scale=, offset= or value= in place of "${detail}".`);
    return [key, key === 'scale' || key === 'offset' ? parseNumber(option, value) : value];
  });
  return { column: /^\d+$/.test(column) ? Number(column) : column, meaning, ...Object.fromEntries(details) };
}

function parseNumber(option: string, text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new UsageError(`${option}: "${text}" is not a number such as 250 or 62.5.`);
}
