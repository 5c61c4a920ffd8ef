import type { Drawing } from '../../src/model/drawing';
import type { Focus } from '../../src/model/lens';
import type { Preview } from '../preview';
import { nameOf } from '../scene/item';
import { element, iconButton, setText } from '../ui/dom';
import { chooseLens, leaveFocus } from './actions';
import { Dropdown, field, lensBar, showBar, tallied, type Choice } from './controls';

/** More than any graph that can be opened is deep. */
const ANY_DEPTH = 1e9;
const DEPTHS: Choice<number>[] = [
  ...[0, 1, 2, 3, 4, 5, 6].map((value) => ({ label: String(value), value })),
  { label: 'Any', value: ANY_DEPTH },
];
const DIRECTIONS: Choice<Focus['direction']>[] = [
  { label: 'Both ways', value: 'both' },
  { label: 'Upstream', value: 'upstream' },
  { label: 'Downstream', value: 'downstream' },
];
const MOST_NAMES = 2;

/** Says what is in focus, and changes how far that reaches. */
export function createFocusBar(preview: Preview): HTMLElement {
  const refocus = (change: Partial<Focus>): void => {
    const focus = preview.state?.lens?.focus;
    if (focus) chooseLens(preview, { focus: { ...focus, ...change } });
  };
  const subject = element('span', 'subject');
  const depth = new Dropdown<number>('Depth', (value) => refocus({ depth: value }));
  const direction = new Dropdown<Focus['direction']>('Direction', (value) => refocus({ direction: value }));
  const tally = element('span', 'tally');
  tally.role = 'status';
  const leave = iconButton({ ...leaveFocus(preview), disabled: false });
  const controls = [subject, field('Depth', depth.element), direction.element, tally];
  const bar = lensBar(preview, { name: 'Focus', symbol: 'target' }, controls, [leave]);
  let counted: Drawing | undefined;
  preview.changed.listen(() => {
    const { state, scene } = preview;
    const focus = state?.lens?.focus;
    showBar(preview, bar, focus !== undefined);
    if (!focus) return void (counted = undefined);
    setText(subject, namesOf(preview, focus));
    depth.show(DEPTHS, focus.depth);
    direction.show(DIRECTIONS, focus.direction);
    direction.element.hidden = !state?.lensFacts?.directed;
    if (counted !== scene.drawing) setText(tally, tallyOf(preview));
    counted = scene.drawing;
  });
  return bar;
}

function namesOf({ scene }: Preview, { nodes }: Focus): string {
  const names = nodes.slice(0, MOST_NAMES).map((id) => {
    const node = scene.nodes.get(id)?.data;
    return node ? nameOf(node.folded ? { ...node, label: node.label.split('\n')[0] } : node) : id;
  });
  const rest = nodes.length - names.length;
  return names.join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en')} more` : '');
}

function tallyOf({ scene, state }: Preview): string {
  const nodes = scene.drawing?.nodes ?? [];
  if (nodes.length === 0) return 'no longer in the graph';
  const count = nodes.filter((node) => !node.group && !node.support && !node.invisible).length;
  return tallied(count, state?.lensFacts?.all.nodes ?? count, 'nodes');
}
