// The segments of orthogonal lines that lie across one axis, and the walls between which they may slide along it.
import { hasMembers, type Diagram } from '../../../model/diagram';
import { clamp, extent, otherAxis, type Axis, type Point } from '../../../model/geometry';
import { pulse } from '../../../model/pulse';
import { endNode, ENDS } from '../../2-ends/ends';
import { OUTWARDS } from '../../2-ends/sides';
import { gateTaken, mayShareSegments, stubLength, type Gate } from './gates';
import { normalAxisOf } from './lattice';
import type { Spaced } from './spacing';

export interface Run extends Spaced {
  /** Its stretch on the other axis. */
  from: number;
  to: number;
  /** What moves with it; nothing for a wall. */
  points: Point[];
  edge?: number;
  /** Orders runs that lie on top of each other, so that they cross least. */
  rank: [number, number];
  /** Where its ends would like it on the sides of their nodes. */
  wishes: number[];
  /** Between its two neighbours, if it is a step that may lie anywhere there at no cost in length. */
  step?: [number, number];
  /** The borders that it must keep a stub's length from. */
  stubs: { border: number; sign: number; length: number }[];
}

const WEIGHT = { wall: 1, end: 8, step: 0.3, turn: 1 };
const MAX_END_PITCH = 26;
const SAME = 0.01;

export function wallAt(at: number, from: number, to: number): Run {
  return {
    at,
    low: at,
    high: at,
    weight: WEIGHT.wall,
    from,
    to,
    points: [],
    rank: [0, 0],
    wishes: [],
    stubs: [],
  };
}

/** The runs of these lines, with those of one fork that lie on each other joined. Lines shaped by hand wish to stay. */
export function runsOf(diagram: Diagram, lines: ReadonlyMap<number, Point[]>, axis: Axis): Run[] {
  const runs: Run[] = [];
  const bySide = new Map<string, { gate: Gate; length: number; runs: Run[] }>();
  for (const [index, line] of lines) {
    pulse(line.length);
    const edge = diagram.edges[index];
    const own = line
      .slice(1)
      .map((b, i) => (normalAxisOf({ a: line[i], b }) === axis ? runOf(line, i, axis, index) : undefined));
    for (const end of ENDS) {
      const gate = gateTaken(diagram, edge, end, line);
      const [run, next] = end === 'source' ? own : own.toReversed();
      if (gate && next) {
        next.stubs.push({
          border: gate.border,
          sign: OUTWARDS[gate.heading][axis],
          length: stubLength(edge, end),
        });
      }
      if (!run) continue;
      run.low = Math.max(run.low, Math.min(run.at, gate?.low ?? run.at));
      run.high = Math.min(run.high, Math.max(run.at, gate?.high ?? run.at));
      run.weight = WEIGHT.end;
      const node = endNode(edge, end);
      if (!gate || gate.tip || edge.shaped || hasMembers(diagram.nodes[node])) continue;
      const key = `${node} ${gate.heading}`;
      const side = bySide.get(key) ?? { gate, length: extent(diagram.nodes[node], axis), runs: [] };
      side.runs.push(run);
      bySide.set(key, side);
    }
    for (const run of own) if (run) runs.push(edge.shaped ? Object.assign(run, { step: undefined }) : run);
  }
  for (const { gate, length, runs: ends } of bySide.values()) {
    const pitch = Math.min(MAX_END_PITCH, length / (ends.length + 1));
    ends.sort(inOrder).forEach((run, i) => {
      run.wishes.push(clamp(gate.middle + pitch * (i - (ends.length - 1) / 2), gate.low, gate.high));
    });
  }
  return joinKin(diagram, runs);
}

export function inOrder(a: Run, b: Run): number {
  return Math.round(a.at * 1e4) - Math.round(b.at * 1e4) || a.rank[0] - b.rank[0] || a.rank[1] - b.rank[1];
}

function runOf(line: readonly Point[], i: number, axis: Axis, edge: number): Run {
  const along = otherAxis(axis);
  const at = line[i][axis];
  const ends = [
    { at: line[i][along], beyond: line[i - 1]?.[axis] ?? at },
    { at: line[i + 1][along], beyond: line[i + 2]?.[axis] ?? at },
  ].sort((a, b) => a.at - b.at);
  const [first, second] = ends.map(({ beyond }) => Math.sign(beyond - at));
  const isStep = first * second < 0;
  const [from, to] = [ends[0].at, ends[1].at];
  return {
    ...wallAt(at, from, to),
    low: -Infinity,
    high: Infinity,
    weight: isStep ? WEIGHT.step : WEIGHT.turn,
    points: [line[i], line[i + 1]],
    edge,
    // A run lies on the side that it turns to, and the sooner it turns, the farther out.
    rank: [first + second, first * from - second * to],
    step: isStep
      ? [Math.min(ends[0].beyond, ends[1].beyond), Math.max(ends[0].beyond, ends[1].beyond)]
      : undefined,
  };
}

function joinKin(diagram: Diagram, runs: readonly Run[]): Run[] {
  const mayHaveKin = ({ edge = 0 }: Run): boolean =>
    mayShareSegments(diagram, diagram.edges[edge], diagram.edges[edge]);
  const joined: Run[] = [];
  const sociable = runs
    .filter(mayHaveKin)
    .sort((a, b) => Math.round(a.at / SAME) - Math.round(b.at / SAME) || a.from - b.from);
  for (const run of sociable) {
    const last = joined.at(-1);
    const meets = last && Math.abs(last.at - run.at) < SAME && run.from <= last.to + SAME;
    if (!meets || !mayShareSegments(diagram, diagram.edges[last.edge ?? 0], diagram.edges[run.edge ?? 0])) {
      joined.push(run);
      continue;
    }
    last.to = Math.max(last.to, run.to);
    last.low = Math.min(last.at, Math.max(last.low, run.low));
    last.high = Math.max(last.at, Math.min(last.high, run.high));
    last.step = last.step &&
      run.step && [Math.max(last.step[0], run.step[0]), Math.min(last.step[1], run.step[1])];
    last.points.push(...run.points);
    last.wishes.push(...run.wishes);
    last.stubs.push(...run.stubs);
  }
  return [...runs.filter((run) => !mayHaveKin(run)), ...joined];
}
