// Actions that change what lies in which group, where edges end, and which way the graph runs.
import type { EdgeEnd, Orientation, SourceEdit } from '../../src/model/edit';
import type { Preview } from '../preview';
import { outermost } from '../scene/groups';
import { inOrder, isGroup, nameOf, type NodeItem } from '../scene/item';
import { openMenu } from '../ui/menu';
import type { Action } from './action';
import { idsOf } from './editing';

const MOST_LISTED_GROUPS = 40;

function editing(preview: Preview, edit: SourceEdit, possible: boolean): Pick<Action, 'disabled' | 'run'> {
  return { disabled: !preview.editable || !possible, run: () => preview.editSource(edit) };
}

export function group(preview: Preview): Action {
  const nodes = idsOf(preview.selection.nodes);
  return {
    label: 'Group',
    icon: 'group',
    keys: 'G',
    ...editing(preview, { kind: 'group', nodes, label: 'Group' }, nodes.length > 0),
  };
}

export function ungroup(preview: Preview): Action {
  const groups = idsOf(preview.selection.nodes.filter(isGroup));
  return {
    label: 'Ungroup',
    icon: 'ungroup',
    keys: 'Shift+G',
    ...editing(preview, { kind: 'ungroup', groups }, groups.length > 0),
  };
}

/** Opens the list of the groups that the selection can go to. */
export function moveToGroup(preview: Preview): Action {
  const { scene, selection, camera, stage } = preview;
  const run = (): void => {
    const nodes = outermost(scene, selection.nodes);
    const moving = scene.withMembers(nodes);
    const choice = (label: string, target?: NodeItem): Action => {
      const parent = target?.data.id;
      const checked = nodes.every(({ data }) => data.parent === parent);
      return {
        label,
        checked,
        run: () => preview.editSource({ kind: 'setParent', nodes: idsOf(nodes), parent }),
      };
    };
    const groups = inOrder([...scene.nodes.values()].filter((node) => isGroup(node) && !moving.has(node)));
    const choices = groups
      .slice(0, MOST_LISTED_GROUPS)
      .map((item) => ({ ...choice(nameOf(item.data, 40), item), icon: 'group' }));
    const rest = { label: 'Drag to reach the other groups', disabled: true, run: (): void => undefined };
    const { left, top } = stage.getBoundingClientRect();
    const { x, y } = camera.toScreen(selection.nodes[0].data);
    openMenu(
      [
        [{ ...choice('No Group'), icon: 'circle-slash' }],
        choices,
        groups.length > choices.length ? [rest] : [],
      ],
      { x: left + x, y: top + y },
    );
  };
  const disabled =
    !preview.editable || selection.nodes.length === 0 || ![...scene.nodes.values()].some(isGroup);
  return { label: 'Move to Group…', icon: 'sign-in', keys: 'J', disabled, run };
}

export function reverse(preview: Preview): Action {
  const hasDirection = ({ data }: (typeof preview.selection.edges)[number]): boolean =>
    data.directed || (data.look?.sourceArrow ?? data.look?.targetArrow) !== undefined;
  const edges = idsOf(preview.selection.edges.filter(hasDirection));
  return {
    label: 'Reverse Edge',
    icon: 'arrow-swap',
    keys: 'V',
    ...editing(preview, { kind: 'reverse', edges }, edges.length > 0),
  };
}

/** For one edge and one node. */
export function moveEnd(preview: Preview, end: EdgeEnd): Action {
  const { nodes, edges } = preview.selection;
  const [node, edge] = [nodes.at(0)?.data, edges.at(0)?.data];
  const edit = { kind: 'reconnect', edge: edge?.id ?? '', end, node: node?.id ?? '' } as const;
  return {
    label: `${end === 'source' ? 'Start' : 'End'} the Edge at ${node ? nameOf(node) : 'the Node'}`,
    icon: 'connect',
    keys: end === 'source' ? 'Shift+H' : 'H',
    ...editing(preview, edit, nodes.length === 1 && edges.length === 1),
  };
}

export const DIRECTION_FACES: Record<Orientation, [label: string, icon: string]> = {
  down: ['Top to Bottom', 'arrow-down'],
  right: ['Left to Right', 'arrow-right'],
  up: ['Bottom to Top', 'arrow-up'],
  left: ['Right to Left', 'arrow-left'],
  radial: ['Radial', 'target'],
};

/** The directions that the style on screen can take; none if it has no direction. */
export function directionsOf({ scene }: Preview): Orientation[] {
  const { style, parts = [] } = scene.drawing ?? {};
  const styles: (string | undefined)[] = style === 'auto' ? parts.map((part) => part.style) : [style];
  if (styles.includes('tree') || styles.includes('radial')) return ['down', 'right', 'up', 'left', 'radial'];
  return styles.includes('layered') ? ['down', 'right', 'up', 'left'] : [];
}

export function presentDirection(preview: Preview): Orientation {
  const { direction } = preview.state?.editFacts ?? {};
  const isRadial = preview.scene.drawing?.parts?.every(({ style }) => style === 'radial');
  const stated = direction ?? (isRadial ? 'radial' : 'down');
  return directionsOf(preview).includes(stated) ? stated : 'down';
}

function setDirection(preview: Preview, direction: Orientation): void {
  preview.framing.fitNextDrawing();
  preview.editSource({ kind: 'setDirection', direction });
}

export function directionChoices(preview: Preview): Action[] {
  return directionsOf(preview).map((direction) => {
    const [label, icon] = DIRECTION_FACES[direction];
    const checked = direction === presentDirection(preview);
    return {
      label,
      icon,
      checked,
      disabled: !preview.editable,
      run: () => checked || setDirection(preview, direction),
    };
  });
}

export function nextDirection(preview: Preview): Pick<Action, 'disabled' | 'run'> {
  const all = directionsOf(preview);
  const next = all[(all.indexOf(presentDirection(preview)) + 1) % all.length];
  return { disabled: !preview.editable || all.length === 0, run: () => setDirection(preview, next) };
}
