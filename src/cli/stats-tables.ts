import type { parseArgs } from 'node:util';
import { insightsOf } from '../analysis/network/insights';
import { networkOf, type Network } from '../analysis/network/network';
import { overlapOf } from '../analysis/network/overlap';
import { TABLE_NAMES } from '../analysis/network/table';
import { someOf } from '../analysis/network/wording';
import { fileThreshold, strengthOf, thresholded } from '../editing/lens/threshold';
import { loadGraph, readBytes } from '../files/load';
import { categoriesOf, withAttributeTable, type Described } from '../formats/matrix/attributes';
import { toCsv } from '../formats/matrix/csv';
import type { Graph } from '../model/graph';
import type { Threshold } from '../model/lens';
import { choice, formatNames, graphIndexOf, number, parseOptions, seedOf, UsageError } from './arguments';
import { checkOutput, deliver, onlyInput, reading } from './subcommand-files';
import { toReport } from './stats-text';
import type { Terminal } from './terminal';

export const STATS_HELP = `Usage: graphwright stats FILE [options]

Prints the figures of the editor's insights panel for a ${formatNames('or')} graph.

  --category NAME      the node attribute to give median degrees by (default: the likeliest)
  --attributes FILE    a CSV or TSV table with a row for each node, and a column for each attribute
  --reference FILE     a graph to count shared edges with, against degree-preserving random graphs
  --seed N             for the random graphs (default: 1)
  --threshold N        leave out edges whose number is nearer to zero (default: the file's)
  --threshold-by NAME  the edge attribute that holds the number (default: the file's)
  --graph N            which graph of a file that holds several, from 1
  --table T            one whole table as CSV: ${TABLE_NAMES.join(', ')}
  --verbatim           CSV for a program: no apostrophe before text that a spreadsheet would change
  -o, --output FILE    the file to write, or to replace (default: standard output)
`;

const OPTIONS = {
  category: { type: 'string' },
  attributes: { type: 'string' },
  reference: { type: 'string' },
  seed: { type: 'string' },
  threshold: { type: 'string' },
  'threshold-by': { type: 'string' },
  graph: { type: 'string' },
  table: { type: 'string' },
  verbatim: { type: 'boolean' },
  output: { type: 'string', short: 'o' },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export async function runStats(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = parseOptions(args, OPTIONS);
  const { reference, output } = values;
  const input = onlyInput(positionals, 'graph file');
  const name = choice('--table', TABLE_NAMES, values.table);
  const seed = seedOf(values.seed);
  checkOutput(output, [input, reference, values.attributes]);
  if (name === undefined && /\.csv$/i.test(output ?? ''))
    throw new UsageError('CSV holds one table. Give --table.');
  const described = loadDescribed(input, values);
  const { graph } = described;
  const threshold = chosenThreshold(graph, values);
  const network = networkOf(thresholded(graph, threshold));
  const insights = insightsOf(network, categoryOf(described, network, values.category));
  if (reference !== undefined && (name ?? 'overlap') === 'overlap') {
    const known = networkOf(thresholded(reading(reference, () => loadGraph(reference))));
    insights.tables.overlap = overlapOf(network, known, seed).table;
  }
  if (name === undefined) return deliver(toReport(insights, threshold), output, terminal);
  const table = insights.tables[name];
  if (!table)
    throw new UsageError(`--table ${name} needs ${name === 'overlap' ? '--reference' : '--category'}.`);
  await deliver(toCsv([table.columns, ...table.rows], values.verbatim), output, terminal);
}

function loadDescribed(input: string, { graph: place, attributes }: Values): Described {
  const graphIndex = graphIndexOf(place);
  const graph = reading(input, () => loadGraph(input, { graphIndex }));
  if (attributes === undefined) return { graph };
  return reading(attributes, () => withAttributeTable(graph, readBytes(attributes), attributes));
}

function chosenThreshold(graph: Graph, values: Values): Threshold | undefined {
  const own = fileThreshold(graph);
  const value = number('--threshold', values.threshold, 'a number from 0', (n) => n >= 0 && n < Infinity);
  const by = values['threshold-by'] ?? own?.by;
  if (value === undefined && by === own?.by) return own;
  if (value === undefined) throw new UsageError('--threshold-by needs --threshold.');
  if (by === undefined)
    throw new UsageError('The file names no attribute for a threshold. Give --threshold-by.');
  if (by !== own?.by && !graph.edges.some((edge) => strengthOf(edge, by) !== undefined))
    throw new UsageError(`No edge has a number under "${by}".`);
  return { ...own, by, value };
}

/** An attribute that only hidden nodes have is no slip of the pen. */
function categoryOf(
  { graph, added }: Described,
  network: Network,
  wanted: string | undefined,
): string | undefined {
  const { names, likeliest } = categoriesOf(network, added);
  if (wanted === undefined || graph.nodes.some(({ attributes }) => attributes.has(wanted)))
    return wanted ?? likeliest;
  throw new UsageError(
    `No node has the attribute "${wanted}".${names.length > 0 ? ` They have ${someOf(names)}.` : ''}`,
  );
}
