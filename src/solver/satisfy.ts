// Meets constraints in one pass over them, without regard to how far that moves the variables.
import { pulse } from '../model/pulse';
import { NONE, type ConstraintGraph } from './constraints';

/** Variables that equalities tie together. Each team is a run of `members`, and is named after its first. */
interface Teams {
  teamOf: Int32Array;
  offset: Float64Array;
  members: Int32Array;
  /** By team, its place in `members`. */
  start: Int32Array;
}

/**
 * Pushes the variables forwards until all constraints hold, then from the same start backwards, and takes the mean.
 * A cycle is entered at its lowest variable, and the constraint that closes it is ignored.
 */
export function satisfy(constraints: ConstraintGraph, positions: Float64Array): void {
  const teams = teamsOf(constraints, positions.length);
  const order = orderOf(constraints, teams, positions);
  const forwards = push(constraints, teams, order, positions, 1);
  const backwards = push(constraints, teams, order.toReversed(), positions, -1);
  teams.teamOf.forEach((team, variable) => {
    positions[variable] = (forwards[team] + backwards[team]) / 2 + teams.offset[variable];
  });
}

function teamsOf({ firstEnd, nextEnd, variableAt, equality, gap }: ConstraintGraph, count: number): Teams {
  const teamOf = new Int32Array(count).fill(NONE);
  const offset = new Float64Array(count);
  const [members, start] = [new Int32Array(count), new Int32Array(count)];
  for (let team = 0, size = 0; team < count; team++) {
    if (teamOf[team] !== NONE) continue;
    start[team] = size;
    members[size++] = teamOf[team] = team;
    for (let i = start[team]; i < size; i++) {
      for (let end = firstEnd[members[i]]; end !== NONE; end = nextEnd[end]) {
        const other = variableAt[end ^ 1];
        if (equality[end >> 1] === 0 || teamOf[other] !== NONE) continue;
        teamOf[other] = team;
        offset[other] = offset[members[i]] + (end & 1 ? -gap[end >> 1] : gap[end >> 1]);
        members[size++] = other;
      }
    }
  }
  return { teamOf, offset, members, start };
}

/** Visits the far ends of the constraints that lead from a team to other teams: rightwards (1) or leftwards (-1). */
function forEachReach(
  { firstEnd, nextEnd, variableAt }: ConstraintGraph,
  { teamOf, members, start }: Teams,
  team: number,
  direction: 1 | -1,
  visit: (farEnd: number) => void,
): void {
  const nearSide = direction > 0 ? 0 : 1;
  for (let i = start[team]; i < members.length && teamOf[members[i]] === team; i++) {
    for (let end = firstEnd[members[i]]; end !== NONE; end = nextEnd[end])
      if ((end & 1) === nearSide && teamOf[variableAt[end ^ 1]] !== team) visit(end ^ 1);
  }
  pulse();
}

/** The teams, each after those that it must lie to the right of. */
function orderOf(constraints: ConstraintGraph, teams: Teams, positions: Float64Array): number[] {
  const teamAt = (end: number): number => teams.teamOf[constraints.variableAt[end]];
  const all = teams.teamOf.filter((team, variable) => team === variable);
  const waiting = new Int32Array(positions.length);
  for (const team of all) forEachReach(constraints, teams, team, 1, (end) => waiting[teamAt(end)]++);
  const order = Array.from(all.filter((team) => waiting[team] === 0));
  let fromLowest: Int32Array | undefined;
  for (let head = 0, entry = 0; head < all.length; head++) {
    if (head === order.length) {
      fromLowest ??= all.toSorted((a, b) => positions[a] - positions[b]);
      while (waiting[fromLowest[entry]] <= 0) entry++;
      waiting[fromLowest[entry]] = 0;
      order.push(fromLowest[entry]);
    }
    forEachReach(constraints, teams, order[head], 1, (end) => {
      if (--waiting[teamAt(end)] === 0) order.push(teamAt(end));
    });
  }
  return order;
}

/** Gives the position of each team. */
function push(
  constraints: ConstraintGraph,
  teams: Teams,
  order: readonly number[],
  positions: Float64Array,
  direction: 1 | -1,
): Float64Array {
  const { variableAt, gap } = constraints;
  const { teamOf, offset } = teams;
  const pushed = positions.slice();
  const isPlaced = new Uint8Array(positions.length);
  for (const team of order) {
    isPlaced[team] = 1;
    forEachReach(constraints, teams, team, direction, (end) => {
      const far = variableAt[end];
      const needed = pushed[team] + offset[variableAt[end ^ 1]] + direction * gap[end >> 1] - offset[far];
      if (!isPlaced[teamOf[far]] && direction * (needed - pushed[teamOf[far]]) > 0)
        pushed[teamOf[far]] = needed;
    });
  }
  return pushed;
}
