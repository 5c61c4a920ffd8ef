import { readBytes } from '../files/load';
import { formatOfFileName } from '../formats/file-names';
import { buildNetwork } from '../formats/matrix/network';
import { readStudy, StudyError, type NamedBytes } from '../formats/matrix/study';
import { usualThreshold } from '../formats/matrix/thresholds';
import { parseOptions, positiveNumber, UsageError } from './arguments';
import { checkOutput, deliver, FileError, onlyInput, reading } from './subcommand-files';
import type { Terminal } from './terminal';

export const NETWORK_HELP = `Usage: graphwright network MATRIX [-o OUTPUT.dot] [options]

Builds a network from a CSV or TSV matrix, whose columns are what was disrupted and whose
rows are what responded. Rows with a quarter or more missing are left out.

  -o, --output FILE    the DOT file to write, or to replace (default: standard output)
  --threshold N        an arc stands where |value| reaches it (default: 2, if that suits the values)
  --deviations FILE    a matrix of standard deviations to divide the values by
  --attributes FILE    a table with a row for each node, and a column for each attribute
`;

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  threshold: { type: 'string' },
  deviations: { type: 'string' },
  attributes: { type: 'string' },
} as const;

export async function runNetwork(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = parseOptions(args, OPTIONS);
  const { output, deviations, attributes } = values;
  const paths = { matrix: onlyInput(positionals, 'matrix'), deviations, attributes };
  const threshold = positiveNumber('--threshold', values.threshold);
  checkOutput(output, Object.values(paths));
  if (output !== undefined && /\.\w+$/.test(output) && formatOfFileName(output) !== 'dot')
    throw new UsageError(`A network is written as DOT, so end "${output}" in .dot or .gv.`);
  try {
    const study = readStudy({
      matrix: load(paths.matrix),
      deviations: deviations === undefined ? undefined : load(deviations),
      attributes: attributes === undefined ? undefined : load(attributes),
    });
    const { bytes, report } = buildNetwork(study, threshold ?? usualThreshold(study.scores));
    await deliver(bytes, output, terminal);
    for (const line of report) terminal.tell(`${paths.matrix}: ${line}`);
  } catch (error) {
    throw error instanceof StudyError ? new FileError(`${paths[error.file]}`, error.fault) : error;
  }
}

function load(name: string): NamedBytes {
  return { name, bytes: reading(name, () => readBytes(name)) };
}
