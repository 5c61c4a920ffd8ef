import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { EXPORT_FORMATS, type ExportFormat } from '../files/export';
import type { LayoutOptions } from '../layout/pipeline';
import type { Size } from '../model/geometry';
import { PAGE_SIZE_HELP, parsePageSize } from '../model/page';
import { EDGE_STYLES, isOneOf, STYLES } from '../model/style';

export const HELP = `Usage: graphwright INPUT [-o OUTPUT] [options]

Draws a DOT, GraphML or JSON graph. A hand arrangement in INPUT.layout.json is honoured.

  -o, --output FILE    where to write; its extension gives the format (default: standard output)
  --format F           ${EXPORT_FORMATS.join(', ')} (default: svg)
  --style S            ${STYLES.join(', ')} (default: the file decides)
  --edges E            ${EDGE_STYLES.join(', ')}
  --seed N             another seed may give another picture; the same seed never does
  --graph N            which graph of a file that holds several, from 1
  --aspect-ratio R     the width over the height to pack components to
  --packing P          rows, polyomino
  --page P             pack components onto pages: ${PAGE_SIZE_HELP}
  --model FILE         a model for the auto style, from npm run train
  --no-sidecar         ignore the hand arrangement
  -h, --help
  --version

Exit status: 0; 1 for bad input, with file:line:column: cause; 2 for wrong usage.
`;

export class UsageError extends Error {}

export interface Job {
  input: string;
  output?: string;
  format: ExportFormat;
  graphIndex: number;
  useSidecar: boolean;
  model?: string;
  layout: LayoutOptions;
}

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  format: { type: 'string' },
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

export function parseArguments(args: string[]): Job | 'help' | 'version' {
  const { values, positionals } = asUsage(() =>
    parseArgs({ args, options: OPTIONS, allowPositionals: true }),
  );
  if (values.help) return 'help';
  if (values.version) return 'version';
  if (positionals.length !== 1) throw new UsageError('Give one input file.');
  return {
    input: positionals[0],
    output: values.output,
    format: choice('--format', EXPORT_FORMATS, values.format) ?? formatOfOutput(values.output),
    graphIndex:
      (number('--graph', values.graph, 'a whole number from 1', (n) => Number.isInteger(n) && n >= 1) ?? 1) -
      1,
    useSidecar: !values['no-sidecar'],
    model: values.model,
    layout: {
      style: choice('--style', STYLES, values.style),
      edges: choice('--edges', EDGE_STYLES, values.edges),
      seed: number('--seed', values.seed, 'a whole number', Number.isInteger),
      aspectRatio: number(
        '--aspect-ratio',
        values['aspect-ratio'],
        'a positive number',
        (n) => n > 0 && n < Infinity,
      ),
      packing: choice('--packing', ['rows', 'polyomino'] as const, values.packing),
      page: values.page === undefined ? undefined : pageSize(values.page),
    },
  };
}

function asUsage<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw new UsageError((error as Error).message.split(/(?<=\.)\s/)[0]);
  }
}

function choice<T extends string>(
  flag: string,
  choices: readonly T[],
  value: string | undefined,
): T | undefined {
  if (value === undefined || isOneOf(choices, value)) return value;
  throw new UsageError(`${flag} takes one of ${choices.join(', ')}, not "${value}".`);
}

function number(
  flag: string,
  value: string | undefined,
  wanted: string,
  isValid: (n: number) => boolean,
): number | undefined {
  if (value === undefined) return undefined;
  if (value.trim() !== '' && isValid(Number(value))) return Number(value);
  throw new UsageError(`${flag} takes ${wanted}, not "${value}".`);
}

function pageSize(text: string): Size {
  const size = parsePageSize(text);
  if (!size) throw new UsageError(`--page takes ${PAGE_SIZE_HELP}, not "${text}".`);
  return size;
}

function formatOfOutput(output: string | undefined): ExportFormat {
  if (output === undefined) return 'svg';
  const extension = extname(output).slice(1).toLowerCase();
  const format = extension === 'gv' ? 'dot' : extension;
  if (isOneOf(EXPORT_FORMATS, format)) return format;
  throw new UsageError(
    `Cannot tell the format of "${output}": end it in .${EXPORT_FORMATS.join(', .')}, or give --format.`,
  );
}
