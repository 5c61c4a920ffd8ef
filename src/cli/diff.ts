import { devNull } from 'node:os';
import { drawChanges, type Revision } from '../editing/changes/draw';
import { exportDrawing } from '../files/export';
import { loadGraph } from '../files/load';
import { loadSelector } from '../files/selector';
import { sidecarName } from '../formats/sidecar';
import { summaryOf } from '../model/changes';
import { EXPORT_FORMATS } from '../protocol/export';
import { jobOf, OPTIONS, parseOptions, UsageError, type Job } from './arguments';
import { loadSidecar } from './draw';
import { sourcesOf } from './overwrite-check';
import { checkOutput, deliver, reading } from './subcommand-files';
import type { Terminal } from './terminal';

export const DIFF_HELP = `Usage: graphwright diff OLD NEW [-o OUTPUT] [options]

Draws two versions of a graph as one picture, with what was added (+), removed (-) and
changed (~) marked. It follows the hand arrangement of NEW, or else of OLD.
Either may be ${devNull}, for a graph that is new or gone.

  -o, --output FILE    the file to write, or to replace (default: standard output)
  --format F           ${EXPORT_FORMATS.join(', ')} (default: svg)

It also takes --graph, and the options under Picture and Layout in graphwright --help.
`;

const NOT_FOR_DIFF = ['out-dir', 'input-format', 'watch', 'force', 'check', 'version'] as const;

export async function runDiff(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = parseOptions(args, OPTIONS);
  const stray = NOT_FOR_DIFF.find((name) => values[name] !== undefined);
  if (stray) throw new UsageError(`diff does not take --${stray}.`);
  if (positionals.length !== 2) throw new UsageError('Give the old graph file and the new one.');
  const job = jobOf(values, positionals);
  const { output, model, format, picture } = job;
  checkOutput(
    output,
    positionals.flatMap((input) => sourcesOf(input, job)),
  );
  const [old, now] = positionals.map((path) => load(path, job, terminal));
  const selector = model === undefined ? undefined : reading(model, () => loadSelector(model));
  const changes = drawChanges(old, now, { ...job.layout, selector });
  const { bytes, warnings } = await exportDrawing(format, changes.graph, changes.drawing, picture, changes);
  await deliver(bytes, output, terminal);
  for (const warning of warnings) terminal.tell(`${positionals[1]}: warning: ${warning}`);
  terminal.tell(`${positionals[1]}: ${summaryOf(changes)}`);
}

function load(path: string, { graphIndex, useSidecar }: Job, terminal: Terminal): Revision {
  // Git names a missing side so on every system.
  if (path === devNull || path === '/dev/null') return {};
  const graph = reading(path, () => loadGraph(path, { graphIndex }));
  return {
    graph,
    sidecar: useSidecar ? loadSidecar(sidecarName(path, graph.graphIndex), terminal) : undefined,
  };
}
