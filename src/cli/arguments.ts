import { extname } from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { FORMATS, GRAPH_FORMATS, READ_FORMATS } from '../formats/formats';
import type { LayoutOptions } from '../layout/options';
import type { Size } from '../model/geometry';
import type { Graph } from '../model/graph';
import { PAGE_SIZE_HELP, parsePageSize } from '../model/page';
import { EDGE_STYLES, isOneOf, STYLES } from '../model/style';
import {
  EXPORT_FORMATS,
  EXPORT_THEMES,
  isPaper,
  isScale,
  PAPER_HELP,
  SCALE_HELP,
  type ExportFormat,
  type ExportOptions,
} from '../protocol/export';

export const STANDARD_INPUT = '-';

export const INPUT_FORMATS = (Object.keys(READ_FORMATS) as Graph['format'][]).sort();

/** Such as `DOT, GraphML or JSON`. */
export function formatNames(last: 'and' | 'or'): string {
  const names = INPUT_FORMATS.map((format) => READ_FORMATS[format].name);
  return `${names.slice(0, -1).join(', ')} ${last} ${names.at(-1)}`;
}

export class UsageError extends Error {}

export interface Job {
  inputs: string[];
  inputFormat?: Graph['format'];
  output?: string;
  outputFolder?: string;
  format: ExportFormat;
  picture: ExportOptions;
  watch: boolean;
  force: boolean;
  check: boolean;
  graphIndex: number;
  isGraphChosen: boolean;
  useSidecar: boolean;
  model?: string;
  layout: LayoutOptions;
}

export const OPTIONS = {
  output: { type: 'string', short: 'o' },
  'out-dir': { type: 'string' },
  format: { type: 'string' },
  'input-format': { type: 'string' },
  theme: { type: 'string' },
  scale: { type: 'string' },
  paper: { type: 'string' },
  watch: { type: 'boolean' },
  force: { type: 'boolean' },
  check: { type: 'boolean' },
  style: { type: 'string' },
  edges: { type: 'string' },
  seed: { type: 'string' },
  graph: { type: 'string' },
  'aspect-ratio': { type: 'string' },
  packing: { type: 'string' },
  page: { type: 'string' },
  model: { type: 'string' },
  'no-sidecar': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export function parseArguments(args: string[]): Job | 'help' | 'version' {
  const { values, positionals } = parseOptions(args, OPTIONS);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const job = jobOf(values, positionals);
  checkFiles(job);
  return job;
}

export function jobOf(values: Values, inputs: string[]): Job {
  return {
    inputs,
    inputFormat: choice('--input-format', INPUT_FORMATS, values['input-format']),
    output: values.output,
    outputFolder: values['out-dir'],
    format: choice('--format', EXPORT_FORMATS, values.format) ?? formatOfOutput(values.output),
    picture: pictureOptions(values),
    watch: values.watch ?? false,
    force: values.force ?? false,
    check: values.check ?? false,
    graphIndex: graphIndexOf(values.graph),
    isGraphChosen: values.graph !== undefined,
    useSidecar: !values['no-sidecar'],
    model: values.model,
    layout: layoutOptions(values),
  };
}

function pictureOptions({ theme, scale, paper }: Values): ExportOptions {
  if (paper !== undefined && !isPaper(paper))
    throw new UsageError(`--paper takes ${PAPER_HELP}, not "${paper}".`);
  return {
    theme: choice('--theme', EXPORT_THEMES, theme),
    scale: number('--scale', scale, SCALE_HELP, isScale),
    paper,
  };
}

function layoutOptions(values: Values): LayoutOptions {
  return {
    style: choice('--style', STYLES, values.style),
    edges: choice('--edges', EDGE_STYLES, values.edges),
    seed: seedOf(values.seed),
    aspectRatio: positiveNumber('--aspect-ratio', values['aspect-ratio']),
    packing: choice('--packing', ['rows', 'polyomino'] as const, values.packing),
    page: values.page === undefined ? undefined : pageSize(values.page),
  };
}

function checkFiles({ inputs, inputFormat, output, outputFolder, watch, check }: Job): void {
  const isPiped = inputs.includes(STANDARD_INPUT);
  const picture = inputs.slice(1).find((input) => /\.(svg|png|pdf)$/i.test(input));
  const faults: [boolean, string][] = [
    [inputs.length === 0, 'Give a file, a folder, or - for standard input.'],
    [picture !== undefined, `"${picture}" is no graph. To write it, put -o before it.`],
    [output !== undefined && outputFolder !== undefined, 'Give -o or --out-dir, not both.'],
    [output !== undefined && inputs.length > 1, '-o takes one input. For several, give --out-dir.'],
    [outputFolder === '', '--out-dir takes a folder.'],
    [isPiped && inputs.length > 1, 'Standard input cannot go with other inputs.'],
    [isPiped && outputFolder !== undefined, 'Standard input has no name for --out-dir. Give -o.'],
    [check && watch, 'Give --check or --watch, not both.'],
    [isPiped && watch, 'Standard input cannot be watched.'],
    [!isPiped && inputFormat !== undefined, '--input-format is for standard input, which is given as -.'],
  ];
  for (const [isFault, message] of faults) if (isFault) throw new UsageError(message);
}

export function parseOptions<Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/(?<=\.)\s/)[0]);
  }
}

export function choice<T extends string>(
  flag: string,
  choices: readonly T[],
  value: string | undefined,
): T | undefined {
  if (value === undefined || isOneOf(choices, value)) return value;
  throw new UsageError(`${flag} takes one of ${choices.join(', ')}, not "${value}".`);
}

export function number(
  flag: string,
  value: string | undefined,
  wanted: string,
  isValid: (n: number) => boolean,
): number | undefined {
  if (value === undefined) return undefined;
  if (value.trim() !== '' && isValid(Number(value))) return Number(value);
  throw new UsageError(`${flag} takes ${wanted}, not "${value}".`);
}

export function positiveNumber(flag: string, value: string | undefined): number | undefined {
  return number(flag, value, 'a positive number', (n) => n > 0 && n < Infinity);
}

export function seedOf(value: string | undefined): number | undefined {
  return number('--seed', value, 'a whole number', Number.isInteger);
}

export function graphIndexOf(value: string | undefined): number {
  return (number('--graph', value, 'a whole number from 1', (n) => Number.isInteger(n) && n >= 1) ?? 1) - 1;
}

function pageSize(text: string): Size {
  const size = parsePageSize(text);
  if (!size) throw new UsageError(`--page takes ${PAGE_SIZE_HELP}, not "${text}".`);
  return size;
}

function formatOfOutput(output: string | undefined): ExportFormat {
  if (output === undefined) return 'svg';
  const extension = extname(output).slice(1).toLowerCase();
  const format = GRAPH_FORMATS.find((id) => FORMATS[id].export.alias === extension) ?? extension;
  if (isOneOf(EXPORT_FORMATS, format)) return format;
  throw new UsageError(
    `Cannot tell the format of "${output}": end it in .${EXPORT_FORMATS.join(', .')}, or give --format.`,
  );
}
