import type { Constraint } from '../model/constraint';
import { hasMembers, isWithin, type DiagramNode } from '../model/diagram';
import type { Home } from '../model/diagram-state';
import type { ArrangeEdit } from '../model/edit';
import { extent, otherAxis, type Axis, type Point } from '../model/geometry';
import { mean } from '../model/lists';
import { normalise } from '../normalise/normalise';
import type { Normaliser } from '../normalise/normaliser';
import { ORDER_CLEARANCE } from '../normalise/rules';
import { NODE_GAP } from '../normalise/spacing';
import { refuse, type EditContext } from './edit-context';

type ConstraintEdit = Extract<ArrangeEdit, { axis: Axis }>;

/** A new rule, and how far along its axis each of its nodes should go to meet it. */
interface NewRule {
  rule: Constraint;
  shifts: number[];
}

/** Adds a lasting rule and moves the nodes to meet it. Refuses one that cannot hold. */
export function constrain(work: EditContext, edit: ConstraintEdit, home: Home): void {
  const { diagram, context } = work;
  const { rule, shifts } =
    edit.kind === 'order' ? planOrder(work, edit.nodes, edit.axis) : planTie(work, edit);
  const isSame = (other: Constraint): boolean => JSON.stringify(other) === JSON.stringify(rule);
  diagram.constraints = [
    ...diagram.constraints.filter((other) => !isSame(other) || diagram.hints.constraints?.includes(other)),
    rule,
  ];
  const wishes = new Map<number, Point>();
  rule.nodes.forEach((id, i) => {
    for (const node of work.withMembers([id])) {
      if (!hasMembers(diagram.nodes[node]) && !diagram.nodes[node].pinned)
        wishes.set(node, { x: 0, y: 0, [rule.axis]: shifts[i] });
    }
  });
  const held = new Set(wishes.keys());
  normalise(diagram, context.edgeStyle, {
    wishes,
    held,
    inspect: (result) => refuseIfBroken(work, rule, result),
  });
  work.markPlaced(held);
  work.complete(home, { held });
}

function planTie(work: EditContext, { kind, axis, nodes: ids }: ConstraintEdit): NewRule {
  const nodes = [...new Set(ids)].map((id) => work.diagram.nodes[work.node(id)]);
  const group = nodes.find(hasMembers);
  if (group) refuse(`${nameOf(group)} is a group: ${kind} the nodes in it instead.`);
  if (nodes.length < (kind === 'align' ? 2 : 3))
    refuse(`Select at least ${kind === 'align' ? 'two' : 'three'} nodes to ${kind}.`);
  const along = kind === 'align' ? otherAxis(axis) : axis;
  nodes.sort((a, b) => a[along] - b[along]);
  const gap = kind === 'align' ? 0 : evenGap(nodes, axis);
  const origins = nodes.map((node, i) => node[axis] - i * gap);
  const anchor = nodes.findIndex((node) => node.pinned);
  const origin =
    anchor >= 0
      ? origins[anchor]
      : kind === 'align'
        ? mean(origins)
        : mean([origins[0], origins[nodes.length - 1]]);
  const names = nodes.map((node) => node.spec.id);
  const rule: Constraint =
    kind === 'align' ? { kind, axis, nodes: names } : { kind: 'distribute', axis, nodes: names, gap };
  return { rule, shifts: origins.map((own) => origin - own) };
}

/** The first and last stay, unless neighbours would then collide. */
function evenGap(nodes: readonly DiagramNode[], axis: Axis): number {
  const across = otherAxis(axis);
  const needs = nodes.slice(1).map((node, i) => {
    const faces =
      Math.abs(node[across] - nodes[i][across]) < (extent(node, across) + extent(nodes[i], across)) / 2;
    return faces ? (extent(node, axis) + extent(nodes[i], axis)) / 2 + NODE_GAP : 0;
  });
  const even = (nodes[nodes.length - 1][axis] - nodes[0][axis]) / (nodes.length - 1);
  return Math.round(needs.reduce((a, b) => Math.max(a, b), even) * 100) / 100;
}

function planOrder(work: EditContext, ids: [string, string], axis: Axis): NewRule {
  const { diagram } = work;
  const [a, b] = ids.map((id) => work.node(id));
  if (isWithin(diagram, a, b) || isWithin(diagram, b, a))
    refuse('Select two nodes of which neither holds the other.');
  const [first, second] = [diagram.nodes[a], diagram.nodes[b]];
  const shortfall = Math.max(
    0,
    first[axis] - second[axis] + (extent(first, axis) + extent(second, axis)) / 2 + ORDER_CLEARANCE,
  );
  const firstShare = first.pinned ? 0 : second.pinned ? 1 : 0.5;
  return {
    rule: { kind: 'order', axis, nodes: [...ids] },
    shifts: [-firstShare * shortfall, (1 - firstShare) * shortfall],
  };
}

function refuseIfBroken({ diagram }: EditContext, rule: Constraint, result: Normaliser): void {
  const names = new Map(diagram.nodes.map((node) => [node.spec.id, nameOf(node)]));
  const cycle = result.contradictions().find((rules) => rules.includes(rule));
  if (cycle) {
    const others = cycle.filter((other) => other !== rule).map((other) => describe(other, names));
    refuse(
      others.length > 0
        ? `That contradicts another rule: ${others.join('; ')}.`
        : 'Their groups do not allow that.',
    );
  }
  const uprooted = result.uprooted().map((node) => nameOf(diagram.nodes[node]));
  if (uprooted.length > 0) refuse(`That would move a pinned node. Unpin ${uprooted.join(' or ')} first.`);
  const [pair] = result.overlaps();
  if (pair)
    refuse(`That would put ${nameOf(diagram.nodes[pair[0]])} on top of ${nameOf(diagram.nodes[pair[1]])}.`);
}

function describe({ kind, axis, nodes }: Constraint, names: ReadonlyMap<string, string>): string {
  const listed = nodes.flatMap((id) => names.get(id) ?? []);
  if (kind === 'order') return `${listed[0]} is kept ${axis === 'x' ? 'left of' : 'above'} ${listed[1]}`;
  const all = `${listed.slice(0, -1).join(', ')} and ${listed[listed.length - 1]}`;
  return kind === 'align'
    ? `${all} are aligned in a ${axis === 'x' ? 'column' : 'row'}`
    : `${all} are evenly spaced`;
}

const LONGEST_NAME = 24;

function nameOf({ spec }: DiagramNode): string {
  const name = spec.label.text.split('\n')[0].trim() || spec.id;
  return `"${name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name}"`;
}
