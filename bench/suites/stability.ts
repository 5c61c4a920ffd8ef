// How well a layered drawing stays in place while its graph changes.
import { crossings, meanMovement } from '../../src/analysis/metrics';
import { readGraphText } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import type { Graph } from '../../src/model/graph';
import { Random } from '../../src/model/random';
import { sampleSet, type SampleSet } from '../graphs';
import { runGraphviz } from '../peers';
import { plainDot } from '../plain-dot';
import { sum, type BenchContext } from '../suite';

const GROWN_EVERY = 4;

export async function stability(context: BenchContext): Promise<void> {
  const rome = sampleSet(context, 'rome');
  for (const set of [rome, sampleSet(context, 'north')]) await insertNode(context, set);
  await grow(context, rome);
}

function draw(text: string, previous?: Drawing): Drawing {
  return layout(readGraphText(text, 'sample.dot'), { style: 'layered', previous });
}

/** With its top left corner fixed, as a preview shows it. */
async function drawWithDot(text: string): Promise<Pick<Drawing, 'nodes'>> {
  const { nodes } = (await runGraphviz(text)).result;
  const top = Math.min(...nodes.map(({ y, height }) => y - height / 2));
  return { nodes: nodes.map((node) => ({ ...node, y: node.y - top })) };
}

async function insertNode({ report }: BenchContext, { name, samples }: SampleSet): Promise<void> {
  const moves = {
    ours: [] as number[],
    dot: [] as number[],
    unchanged: [] as number[],
    kept: [] as number[],
  };
  const random = new Random(1);
  for (const { graph } of samples) {
    const [before, after] = [graph, withNodeInEdge(graph, random.below(graph.edges.length))].map((each) =>
      plainDot(each),
    );
    const previous = draw(before);
    moves.unchanged.push(meanMovement(previous, draw(before, previous)));
    moves.ours.push(meanMovement(previous, draw(after, previous)));
    moves.kept.push(
      meanMovement(previous, layout(readGraphText(after, 'sample.dot'), { style: 'keep', previous })),
    );
    moves.dot.push(meanMovement(await drawWithDot(before), await drawWithDot(after)));
  }
  const mean = (values: number[]): number => sum(values) / values.length;
  report({ what: `${name}: mean movement when nothing changes, pt`, ours: mean(moves.unchanged), atMost: 1 });
  report({
    what: `${name}: mean movement when a node is inserted, pt`,
    ours: mean(moves.ours),
    peer: { name: 'dot', value: mean(moves.dot) },
    atMost: 1 / 3,
  });
  report({
    what: `${name}: the same with keep`,
    ours: mean(moves.kept),
    peer: { name: 'dot', value: mean(moves.dot) },
    atMost: 1 / 20,
  });
}

function withNodeInEdge(graph: Graph, index: number): Graph {
  const edge = graph.edges[index];
  const node = { ...graph.nodes[0], id: 'new', parent: undefined };
  return {
    ...graph,
    nodes: [...graph.nodes, node],
    edges: graph.edges.toSpliced(index, 1, { ...edge, target: node.id }, { ...edge, source: node.id }),
  };
}

/** Each step adds the next edge of the file, with those of its nodes that are new. */
async function grow({ report }: BenchContext, { name, samples }: SampleSet): Promise<void> {
  let [ours, value] = [0, 0];
  for (const { graph } of samples.filter((_, index) => index % GROWN_EVERY === 0)) {
    let drawing: Drawing | undefined;
    for (let count = 1; count <= graph.edges.length; count++) {
      const edges = graph.edges.slice(0, count);
      const ends = new Set(edges.flatMap(({ source, target }) => [source, target]));
      drawing = draw(
        plainDot({ ...graph, nodes: graph.nodes.filter(({ id }) => ends.has(id)), edges }),
        drawing,
      );
    }
    ours += drawing ? crossings(drawing).count : 0;
    value += crossings((await runGraphviz(plainDot(graph))).result).count;
  }
  report({
    what: `${name}: crossings after growing edge by edge`,
    ours,
    peer: { name: 'dot afresh', value },
    atMost: 1.25,
  });
}
