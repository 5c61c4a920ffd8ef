// How often the sidecars of two branches merge in plain git, and whether the merged picture is sound.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkDrawing } from '../../src/analysis/validity';
import { arrangementOf } from '../../src/editing/arrangement';
import { startEditing } from '../../src/editing/editor';
import { layOutAsStored } from '../../src/editing/lens/stored';
import { readGraphText } from '../../src/formats/read';
import { readSidecar, updateSidecar, writeSidecar } from '../../src/formats/sidecar';
import type { Sides } from '../../src/formats/sidecar-merging/merge';
import { mergeSidecars } from '../../src/formats/sidecar-merging/merge-files';
import { basisOf } from '../../src/layout/arranged/basis';
import type { Drawing } from '../../src/model/drawing';
import type { Graph } from '../../src/model/graph';
import { Random } from '../../src/model/random';
import type { BenchContext } from '../suite';

export const HABITS = ['drag, then type', 'type, then drag'] as const;

export interface Branches {
  sidecars: Required<Sides<string>>;
  /** Of the merged text. */
  graph: Graph;
  dragged: Sides<string>;
}

export function merging({ report, quick }: BenchContext): void {
  const pairs = quick ? 20 : 100;
  for (const habit of HABITS) {
    for (const nodeCount of [12, 30]) {
      const all = Array.from({ length: pairs }, (_, seed) => branches(seed + 1, nodeCount, habit));
      const plain = all.flatMap(({ graph, sidecars }) => {
        const merged = mergeInGit(sidecars);
        return merged === undefined ? [] : drawn(graph, merged);
      });
      const byNode = all.map(({ graph, sidecars }) => drawn(graph, mergeSidecars(sidecars).text));
      const isValid = (drawing: Drawing): boolean => checkDrawing(drawing).length === 0;
      const name = `${nodeCount} nodes, ${habit}`;
      report({ what: `${name}: share that plain git merges`, ours: plain.length / pairs, atLeast: 0.9 });
      const invalid = [...plain, ...byNode].filter((drawing) => !isValid(drawing)).length;
      report({ what: `${name}: merged pictures that are invalid`, ours: invalid, atMost: 0 });
    }
  }
}

/** A layered graph that has had three drags. Each branch drags another node by 30 to 120 points, and adds a node on a new line. */
export function branches(seed: number, nodeCount: number, habit: (typeof HABITS)[number]): Branches {
  const random = new Random(seed);
  const lines = Array.from({ length: nodeCount - 1 }, (_, v) => `n${random.below(v + 1)} -> n${v + 1}`);
  for (let i = 0; i < nodeCount / 5; i++) {
    const target = 1 + random.below(nodeCount - 1);
    lines.push(`n${random.below(target)} -> n${target}`);
  }
  const graphWith = (...more: string[]): Graph =>
    readGraphText(`digraph {\n${[...lines, ...more].join('\n')}\n}`, 'merged.dot');
  const drag = (graph: Graph, id: string, sidecar?: string): string => {
    const drawing = drawn(graph, sidecar);
    const { x, y } = drawing.nodes.filter((node) => node.id === id)[0];
    const [angle, length] = [2 * Math.PI * random.next(), 30 + 90 * random.next()];
    const editor = startEditing(graph, drawing);
    editor.moveNode(id, x + length * Math.cos(angle), y + length * Math.sin(angle));
    editor.drop();
    const arrangement = { ...arrangementOf(editor.drawing()), arranged: basisOf(graph) };
    return sidecar === undefined ? writeSidecar(arrangement) : updateSidecar(sidecar, arrangement);
  };
  const base =
    [0, 1, 2].reduce<string | undefined>(
      (sidecar) => drag(graphWith(), `n${random.below(nodeCount)}`, sidecar),
      undefined,
    ) ?? '';
  const first = random.below(nodeCount);
  const dragged = { ours: `n${first}`, theirs: `n${(first + 1 + random.below(nodeCount - 1)) % nodeCount}` };
  const added = [0, 1].map(
    (side) => `n${random.below(nodeCount)} -> n${random.below(nodeCount)}${'ab'[side]}`,
  );
  const [ours, theirs] = [dragged.ours, dragged.theirs].map((id, side) =>
    drag(habit === 'type, then drag' ? graphWith(added[side]) : graphWith(), id, base),
  );
  return { sidecars: { base, ours, theirs }, graph: graphWith(...added), dragged };
}

export function drawn(graph: Graph, sidecar?: string): Drawing {
  return layOutAsStored(graph, {}, sidecar === undefined ? undefined : readSidecar(sidecar)).drawing;
}

/** Nothing, if there is a conflict. */
export function mergeInGit(sidecars: Required<Sides<string>>): string | undefined {
  const cwd = mkdtempSync(join(tmpdir(), 'graphwright-merge-'));
  try {
    for (const [name, text] of Object.entries(sidecars)) writeFileSync(join(cwd, name), text);
    const git = spawnSync('git', ['merge-file', '-p', 'ours', 'base', 'theirs'], { cwd, encoding: 'utf8' });
    if (git.error) throw git.error;
    return git.status === 0 ? git.stdout : undefined;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
