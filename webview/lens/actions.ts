// What menus, keys and commands can ask of the lenses.
import type { DrawnNode } from '../../src/model/drawing';
import { regroups, type Focus } from '../../src/model/lens';
import type { FoldRequest, LensChange } from '../../src/protocol/lens';
import type { Action } from '../actions/action';
import { sending, sendingAndFitting } from '../actions/viewing';
import type { Preview } from '../preview';
import { Signal } from '../signal';

/** The user asks for a bar, which then opens and takes the keys. */
export const barWanted = new Signal<'style' | 'threshold'>();

export function chooseLens(preview: Preview, change: LensChange): void {
  sending(preview, { type: 'chooseLens', change })();
}

/** In a focus, it moves the focus on, at the same depth. */
export function focusOnSelection(preview: Preview): Action {
  const { nodes, edges } = preview.selection;
  const run = (): void => {
    const ends = edges.flatMap(({ data }) => [data.source, data.target]);
    const ids = [...new Set([...nodes.map(({ data }) => data.id), ...ends])];
    const focus: Focus = { depth: 1, direction: 'both', ...preview.state?.lens?.focus, nodes: ids };
    chooseLens(preview, { focus });
  };
  return {
    label: 'Focus on Selection',
    icon: 'target',
    keys: 'O',
    disabled: preview.selection.size === 0,
    run,
  };
}

export function leaveFocus(preview: Preview): Action {
  const run = (): void => chooseLens(preview, { focus: null });
  return { label: 'Leave Focus', icon: 'close', keys: 'Escape', disabled: !preview.state?.lens?.focus, run };
}

function folding(preview: Preview, request: FoldRequest): () => void {
  const { state } = preview;
  const reshapesAll = !request.groups || (state && regroups(state));
  return (reshapesAll ? sendingAndFitting : sending)(preview, { type: 'fold', ...request });
}

/** A cluster of the abstract view opens and closes in its own way. */
function canFold({ group, cluster }: DrawnNode): boolean {
  return group === true && cluster === undefined;
}

/** Folds the selected groups, or else unfolds the selected folded ones, or else folds those round the selected nodes. */
export function toggleFold(preview: Preview): Action {
  const selected = preview.selection.nodes.map(({ data }) => data);
  const parents = selected.flatMap(
    ({ parent }) => (parent !== undefined && preview.scene.nodes.get(parent)?.data) || [],
  );
  const [open, closed] = [selected.filter(canFold), selected.filter((node) => node.folded)];
  const folded = open.length > 0 || closed.length === 0;
  const chosen = open.length > 0 ? open : closed.length > 0 ? closed : parents.filter(canFold);
  const groups = [...new Set(chosen.map(({ id }) => id))];
  const run = (): void => {
    preview.selection.set(groups.flatMap((id) => preview.scene.nodes.get(id) ?? []));
    folding(preview, { groups, folded })();
  };
  const verb = open.length > 0 ? 'Fold' : folded ? 'Fold Enclosing' : 'Unfold';
  const label = `${verb} ${groups.length > 1 ? 'Groups' : 'Group'}`;
  return { label, icon: folded ? 'fold' : 'unfold', keys: 'X', disabled: groups.length === 0, run };
}

export function unfoldOf(preview: Preview, node: DrawnNode | undefined): Action | undefined {
  if (!node?.folded) return undefined;
  return { label: 'Unfold Group', run: folding(preview, { groups: [node.id], folded: false }) };
}

function someNode({ scene }: Preview, test: (node: DrawnNode) => boolean | undefined): boolean {
  return scene.drawing?.nodes.some(test) ?? false;
}

export function foldAll(preview: Preview): Action {
  const run = folding(preview, { folded: true });
  return { label: 'Fold All Groups', icon: 'collapse-all', disabled: !someNode(preview, canFold), run };
}

export function unfoldAll(preview: Preview): Action {
  const disabled = !someNode(preview, (node) => node.folded);
  return {
    label: 'Unfold All Groups',
    icon: 'expand-all',
    disabled,
    run: folding(preview, { folded: false }),
  };
}

export function styleByAttribute({ state }: Preview): Action {
  const run = (): void => barWanted.emit('style');
  return { label: 'Style by Attribute…', icon: 'symbol-color', disabled: !state?.lensFacts, run };
}

export function showThreshold({ state }: Preview): Action {
  const disabled = !state?.lensFacts?.edgeAttributes.length;
  return { label: 'Edge Threshold…', icon: 'filter', disabled, run: () => barWanted.emit('threshold') };
}

export function forSelection(preview: Preview): Action[] {
  return [focusOnSelection(preview), toggleFold(preview)];
}

export function forGraph(preview: Preview): Action[] {
  const occasional = [foldAll(preview), unfoldAll(preview), leaveFocus(preview)];
  return [
    styleByAttribute(preview),
    showThreshold(preview),
    ...occasional.filter(({ disabled }) => !disabled),
  ];
}
