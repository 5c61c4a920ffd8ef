// Authors rely on the order of the source, so it is restored wherever that costs nothing.
import { orderCost, totalCost } from './cost';
import { DUMMY, LEFT, NODE, RIGHT, type Hierarchy } from './hierarchy';
import { NONE, UP } from './problem';
import { permute } from './required-orders';

const MAX_PASSES = 6;

export function restoreSourceOrder(hierarchy: Hierarchy, budget: number): void {
  const limit = hierarchy.work + budget;
  mirrorIfCloser(hierarchy);
  sortTwins(hierarchy);
  const mark = new Uint8Array(hierarchy.vertexCount);
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES && hierarchy.work < limit; pass++) {
    changed = false;
    forEachPair(hierarchy, (a, b) => {
      if (hierarchy.work < limit && preference(hierarchy, a, b) < 0)
        changed = trySwap(hierarchy, a, b, mark) || changed;
    });
  }
}

/** Neighbours in a layer, where a group's left border stands for all of it. The visitor may swap them. */
function forEachPair(hierarchy: Hierarchy, visit: (a: number, b: number) => void): void {
  const { kind, layers } = hierarchy;
  for (let layer = 0; layer < layers.length; layer++) {
    for (let i = 1; i < layers[layer].length; i++) {
      const a = layers[layer][i - 1];
      const b = layers[layer][i];
      if (kind[a] !== LEFT && kind[b] !== RIGHT) visit(kind[a] === RIGHT ? a - 1 : a, b);
    }
  }
}

/** Positive if the source puts `a` first, negative if `b`, and 0 if it has no say. */
function preference(hierarchy: Hierarchy, a: number, b: number): number {
  const { kind, item, firstEnd, nextEnd, far } = hierarchy;
  if (kind[a] === LEFT || kind[b] === LEFT) {
    const begins = firstEnd[2 * a + UP] === NONE || firstEnd[2 * b + UP] === NONE;
    return kind[a] === kind[b] && begins ? item[b] - item[a] : 0;
  }
  if (firstEnd[2 * a + UP] === NONE && firstEnd[2 * b + UP] === NONE) return b - a;
  for (let left = firstEnd[2 * a + UP]; left !== NONE; left = nextEnd[left]) {
    for (let right = firstEnd[2 * b + UP]; right !== NONE; right = nextEnd[right]) {
      hierarchy.work++;
      if (far[left] === far[right]) return linkOf(hierarchy, right) - linkOf(hierarchy, left);
    }
  }
  return 0;
}

/** For the lower end of a segment that begins at a node. */
function linkOf({ problem, kind, item, far, linkEnd }: Hierarchy, end: number): number {
  const v = far[end ^ 1];
  return kind[v] === DUMMY
    ? item[v]
    : (problem.linksAt[v].find((link) => linkEnd[link] === (end ^ 1)) ?? NONE);
}

/** Nodes with the very same neighbours can trade places freely. */
export function sortTwins(hierarchy: Hierarchy): void {
  const { problem, kind, firstEnd } = hierarchy;
  hierarchy.layers.forEach((row, layer) => {
    const hasFlat = new Set(problem.flatsIn[layer].flatMap(({ first, second }) => [first, second]));
    const twins = new Map<number, number[]>();
    for (const v of row) {
      if (kind[v] !== NODE || hasFlat.has(v)) continue;
      const key = signatureOf(hierarchy, v);
      if (!twins.get(key)?.push(v)) twins.set(key, [v]);
    }
    const firstLink = (v: number): number =>
      firstEnd[2 * v + UP] === NONE ? v : linkOf(hierarchy, firstEnd[2 * v + UP]);
    for (const set of twins.values()) {
      if (set.length > 1)
        permute(
          hierarchy,
          layer,
          set.sort((a, b) => firstLink(a) - firstLink(b)),
        );
    }
  });
}

/** A hash of the node's segments, in any order. If two that differ should share one, that only costs some crossings. */
function signatureOf({ firstEnd, nextEnd, far, port, thickness }: Hierarchy, node: number): number {
  let sum = 0;
  for (let list = 2 * node; list <= 2 * node + 1; list++) {
    for (let end = firstEnd[list]; end !== NONE; end = nextEnd[end]) {
      const ports = mix(mix(0, port[end]), port[end ^ 1]);
      sum += mix(mix(ports, thickness[end]), far[end]) * 2 ** 10 + (mix(ports, far[end]) >> 22);
    }
  }
  return sum;
}

function mix(hash: number, value: number): number {
  const bits = Math.imul(hash ^ (Number.isNaN(value) ? -1 : 64 * value), 0x85ebca6b) + 1;
  return Math.imul(bits ^ (bits >>> 15), 0xc2b2ae35);
}

function mirrorIfCloser(hierarchy: Hierarchy): void {
  let agreement = 0;
  forEachPair(hierarchy, (a, b) => {
    const say = Math.sign(preference(hierarchy, a, b));
    // Twins are sorted afterwards, whichever way round the rest is.
    if (say === 0 || (hierarchy.kind[a] === NODE && signatureOf(hierarchy, a) === signatureOf(hierarchy, b)))
      return;
    // What stands near the top, and whole groups, decide most of what a reader sees as the order.
    const importance = (hierarchy.kind[a] === LEFT ? 4 : 1) / (2 + hierarchy.layer[a]);
    agreement += importance * say;
  });
  if (agreement >= 0) return;
  const cost = totalCost(hierarchy);
  mirror(hierarchy);
  if (totalCost(hierarchy) > cost) mirror(hierarchy);
}

function mirror(hierarchy: Hierarchy): void {
  const { kind, layers } = hierarchy;
  layers.forEach((row, layer) => {
    layers[layer] = row.reverse().map((v) => (kind[v] === LEFT ? v + 1 : kind[v] === RIGHT ? v - 1 : v));
    hierarchy.renumber(layer);
  });
}

/** Positions `from` up to but not including `to`. */
interface Run {
  from: number;
  to: number;
}

/** Swaps two neighbours with all that hangs from them alone, and takes it back if that costs anything. */
function trySwap(hierarchy: Hierarchy, a: number, b: number, mark: Uint8Array): boolean {
  const { layers, position, kind } = hierarchy;
  const top = hierarchy.layer[a];
  const runOf = (v: number): Run => ({ from: position[v], to: position[kind[v] === LEFT ? v + 1 : v] + 1 });
  const swapped: number[][] = [];
  for (let runs: Run[] | undefined = [runOf(a), runOf(b)]; runs;) {
    const row = layers[top + swapped.length];
    const [first, second] = runs;
    for (let i = first.from; i < first.to; i++) mark[row[i]] = 1;
    for (let i = second.from; i < second.to; i++) mark[row[i]] = 2;
    swapped.push(
      row
        .slice(0, first.from)
        .concat(
          row.slice(second.from, second.to),
          row.slice(first.to, second.from),
          row.slice(first.from, first.to),
          row.slice(second.to),
        ),
    );
    runs =
      top + swapped.length < layers.length
        ? runsBelow(hierarchy, layers[top + swapped.length], mark)
        : undefined;
    for (let i = first.from; i < second.to; i++) mark[row[i]] = 0;
  }
  const bottom = top + swapped.length - 1;
  const cost = orderCost(hierarchy, top, bottom);
  const original = replaceLayers(hierarchy, top, swapped);
  if (areGroupsParallel(hierarchy, top, bottom) && orderCost(hierarchy, top, bottom) <= cost) return true;
  replaceLayers(hierarchy, top, original);
  return false;
}

/** The two runs that hang from the marked ones, if they can change places. */
function runsBelow(hierarchy: Hierarchy, row: readonly number[], mark: Uint8Array): Run[] | undefined {
  const { firstEnd, nextEnd, far, kind, position, layer } = hierarchy;
  const runs = [1, 2].map(() => ({ from: Infinity, to: -Infinity }));
  for (const v of row) {
    let owner = firstEnd[2 * v + UP] === NONE ? 0 : mark[hierarchy.beyond(v, UP)];
    for (let end = firstEnd[2 * v + UP]; end !== NONE; end = nextEnd[end])
      if (mark[far[end]] !== owner) owner = 0;
    if (owner === 0) continue;
    runs[owner - 1].from = Math.min(runs[owner - 1].from, position[v]);
    runs[owner - 1].to = position[v] + 1;
  }
  const [first, second] = runs;
  if (first.to < 0 || second.to < 0 || first.to > second.from) return undefined;
  const groups = [first.from, first.to, second.from, second.to].map((gap) =>
    hierarchy.groupOfGap(layer[row[0]], gap),
  );
  const isOneLevel = groups.every((group) => group === groups[0]);
  return isOneLevel && row.slice(first.to, second.from).every((v) => kind[v] < LEFT) ? runs : undefined;
}

function replaceLayers(hierarchy: Hierarchy, top: number, rows: readonly number[][]): number[][] {
  const replaced = hierarchy.layers.slice(top, top + rows.length);
  rows.forEach((row, i) => {
    hierarchy.layers[top + i] = row;
    hierarchy.renumber(top + i);
  });
  return replaced;
}

function areGroupsParallel(hierarchy: Hierarchy, top: number, bottom: number): boolean {
  const { problem, kind, firstEnd, position } = hierarchy;
  if (problem.groups.length === 0) return true;
  return hierarchy.layers.slice(top, bottom + 2).every((row) =>
    row
      .filter((v) => kind[v] >= LEFT && firstEnd[2 * v + UP] !== NONE)
      .map((v) => position[hierarchy.beyond(v, UP)])
      .every((above, i, all) => i === 0 || all[i - 1] < above),
  );
}
