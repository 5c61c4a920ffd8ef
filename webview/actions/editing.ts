// Actions on the selection.
import type { ArrangeEdit } from '../../src/model/edit';
import { AXES, boxOf, type Axis, type Point } from '../../src/model/geometry';
import { COMMAND_KEY } from '../platform';
import type { Preview } from '../preview';
import { nameOf, type Item, type NodeItem } from '../scene/item';
import { describeRule, iconOfRule } from '../scene/rules';
import { editLabel, typeNewNode } from '../ui/label-editor';
import type { Action } from './action';

export function idsOf(items: readonly Item[]): string[] {
  return items.map((item) => item.data.id);
}

function arranging(
  preview: Preview,
  edit: ArrangeEdit,
  possible: boolean = true,
): Pick<Action, 'disabled' | 'run'> {
  return { disabled: !preview.editable || !possible, run: () => preview.arrange(edit) };
}

export function selectAll({ scene, selection }: Preview): Action {
  const run = (): void => selection.set([...scene.nodes.values()].filter((node) => !node.data.invisible));
  return { label: 'Select All', icon: 'list-selection', keys: `${COMMAND_KEY}+A`, run };
}

export function addNode(preview: Preview, at?: Point): Action {
  const run = (): void => typeNewNode(preview, at ?? boxOf(preview.camera.viewport));
  return { label: 'Add Node', icon: 'add', keys: 'N', disabled: !preview.editable, run };
}

export function editSelectedLabel(preview: Preview): Action {
  const { only } = preview.selection;
  const run = (): void => only && editLabel(preview, only);
  return { label: 'Edit Label', icon: 'edit', keys: 'F2', disabled: !preview.editable || !only, run };
}

/** From the node that was selected first to the second. */
export function connect(preview: Preview): Action {
  const { nodes } = preview.selection;
  const [source, target] = nodes.map((node) => node.data);
  return {
    label: nodes.length === 2 ? `Connect ${nameOf(source)} to ${nameOf(target)}` : 'Connect',
    icon: 'connect',
    keys: 'C',
    disabled: !preview.editable || nodes.length !== 2,
    run: () => preview.editSource({ kind: 'connect', source: source.id, target: target.id }),
  };
}

export function style(preview: Preview): Action {
  const run = (): void => preview.showStylePanel(!preview.showsStylePanel);
  return {
    label: 'Style',
    icon: 'symbol-color',
    keys: 'Y',
    disabled: !preview.editable || preview.selection.size === 0,
    run,
  };
}

export function remove(preview: Preview): Action {
  const { nodes, edges, size } = preview.selection;
  const run = (): void => preview.editSource({ kind: 'delete', nodes: idsOf(nodes), edges: idsOf(edges) });
  return { label: 'Delete', icon: 'trash', keys: 'Delete', disabled: !preview.editable || size === 0, run };
}

export function pin(preview: Preview): Action {
  const { nodes } = preview.selection;
  const pinned = !nodes.every((node) => node.data.pinned);
  return {
    label: pinned ? 'Pin' : 'Unpin',
    icon: pinned ? 'pin' : 'pinned',
    keys: 'P',
    ...arranging(preview, { kind: 'pin', nodes: idsOf(nodes), pinned }, nodes.length > 0),
  };
}

export function release(preview: Preview): Action {
  const { selection, scene } = preview;
  const nodes = idsOf([...scene.withMembers(selection.nodes)].filter(({ data }) => data.placed));
  const edges = idsOf(selection.edges.filter(({ data }) => data.shaped || data.labelMoved));
  return {
    label: 'Release to Automatic Layout',
    icon: 'unlock',
    keys: 'R',
    ...arranging(preview, { kind: 'release', nodes, edges }, nodes.length + edges.length > 0),
  };
}

export function straighten(preview: Preview): Action {
  const edges = idsOf(preview.selection.edges);
  return {
    label: 'Straighten Edge',
    icon: 'edges-straight',
    keys: 'L',
    ...arranging(preview, { kind: 'straighten', edges }, edges.length > 0),
  };
}

export function selectPlaced({ scene, selection }: Preview): Action {
  const placed = [...scene.nodes.values()].filter(({ data }) => data.placed && !data.invisible);
  return {
    label: 'Select Nodes Placed by Hand',
    icon: 'circle-filled',
    disabled: placed.length === 0,
    run: () => selection.set(placed),
  };
}

export function layOutSelection(preview: Preview): Action {
  const { nodes } = preview.selection;
  const enough = nodes.length > 1 || nodes[0]?.data.group === true;
  const edit = { kind: 'layOutSelection', nodes: idsOf(nodes) } as const;
  return { label: 'Lay Out Selection', icon: 'wand', ...arranging(preview, edit, enough) };
}

const SPREAD_LABELS = {
  align: { x: 'Align in a Column', y: 'Align in a Row' },
  distribute: { x: 'Distribute Horizontally', y: 'Distribute Vertically' },
};

export function spreading(preview: Preview, kind: 'align' | 'distribute'): Action[] {
  const nodes = idsOf(preview.selection.nodes);
  return AXES.map((axis) => ({
    label: SPREAD_LABELS[kind][axis],
    icon: iconOfRule({ kind, axis }),
    ...arranging(preview, { kind, axis, nodes }, nodes.length >= (kind === 'align' ? 2 : 3)),
  }));
}

/** For two nodes: the order in which they stand on the axis, then the opposite one. */
export function ordering(preview: Preview, axis: Axis): Action[] {
  const nodes = preview.selection.nodes;
  if (nodes.length !== 2) return [];
  const keep = ({ data: first }: NodeItem, { data: second }: NodeItem): Action => ({
    label: `Keep ${nameOf(first)} ${axis === 'x' ? 'Left of' : 'Above'} ${nameOf(second)}`,
    icon: iconOfRule({ kind: 'order', axis }),
    ...arranging(preview, { kind: 'order', axis, nodes: [first.id, second.id] }),
  });
  const [first, second] = nodes.sort((a, b) => a.data[axis] - b.data[axis]);
  return [keep(first, second), keep(second, first)];
}

/** One for each rule that binds a selected node. */
export function ruleRemovals(preview: Preview): Action[] {
  const selected = new Set(idsOf(preview.selection.nodes));
  return preview.scene.constraints.flatMap((rule, index) => {
    if (!rule.nodes.some((id) => selected.has(id))) return [];
    const label = `Remove Rule: ${describeRule(rule, preview.scene)}`;
    return { label, icon: 'close', ...arranging(preview, { kind: 'removeConstraint', index }) };
  });
}
