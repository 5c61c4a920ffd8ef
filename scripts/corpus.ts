// Reads, lays out and checks every graph file below the given folders.
// Usage: npm run corpus -- FOLDER_OR_FILE… [--style S] [--edges E] [--max-nodes N]
import { statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { checkDrawing } from '../src/analysis/validity';
import { findGraphFiles } from '../src/files/find';
import { loadGraph } from '../src/files/load';
import { layout } from '../src/layout/layout';
import type { LayoutOptions } from '../src/layout/options';
import type { Graph } from '../src/model/graph';
import { InputError } from '../src/model/source';
import { toSvg } from '../src/render/svg';

const SLOW_SECONDS = 3;

const { values, positionals } = parseArgs({
  options: { style: { type: 'string' }, edges: { type: 'string' }, 'max-nodes': { type: 'string' } },
  allowPositionals: true,
});
const options = { style: values.style, edges: values.edges } as LayoutOptions;
const maxNodes = Number(values['max-nodes'] ?? Infinity);

function faultsOf(graph: Graph): string[] {
  const drawing = layout(graph, options);
  toSvg(drawing);
  const faults = checkDrawing(drawing).map(({ message }) => message);
  const isWhole = drawing.nodes.length === graph.nodes.length && drawing.edges.length === graph.edges.length;
  return isWhole ? faults : ['nodes or edges are missing', ...faults];
}

function check(path: string): 'passed' | 'failed' | 'skipped' {
  const started = process.cpuUsage();
  let faults: string[];
  try {
    const first = loadGraph(path);
    if (first.nodes.length > maxNodes) return 'skipped';
    faults = first.graphNames.flatMap((_, graphIndex) =>
      faultsOf(graphIndex === 0 ? first : loadGraph(path, { graphIndex })),
    );
  } catch (error) {
    faults = [
      error instanceof InputError
        ? `${error.line}:${error.column}: ${error.message}`
        : String((error as Error).stack),
    ];
  }
  const seconds = process.cpuUsage(started).user / 1e6;
  if (seconds > SLOW_SECONDS) console.log(`slow ${path}: ${seconds.toFixed(1)} s`);
  if (faults.length === 0) return 'passed';
  console.log(
    `FAIL ${path}: ${faults.slice(0, 2).join('; ')}${faults.length > 2 ? `; and ${faults.length - 2} more` : ''}`,
  );
  return 'failed';
}

const files = positionals.flatMap((path) => (statSync(path).isDirectory() ? findGraphFiles(path) : [path]));
const counts = { passed: 0, failed: 0, skipped: 0 };
for (const path of files) counts[check(path)]++;
if (files.length === 0) console.error('No graph files. Usage: npm run corpus -- FOLDER');
console.log(
  `corpus: ${counts.passed} passed, ${counts.failed} failed${counts.skipped > 0 ? `, ${counts.skipped} skipped` : ''}`,
);
process.exitCode = counts.failed > 0 || files.length === 0 ? 1 : 0;
