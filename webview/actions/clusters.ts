// Actions on a graph's clusters, and on what the auto style chose for its parts.
import type { DrawnNode } from '../../src/model/drawing';
import { standsApart } from '../../src/model/lens';
import {
  PART_STYLES,
  rearranges,
  type ClusterView,
  type Part,
  type PartOverride,
  type PartStyle,
} from '../../src/model/parts';
import type { Preview } from '../preview';
import { openMenu } from '../ui/menu';
import type { Action, Sections } from './action';
import { sending, sendingAndFitting, STYLE_NAMES } from './viewing';

interface Listed {
  part: Part;
  depth: number;
}

const VIEWS: [kind: ClusterView['kind'] | undefined, label: string, icon: string, detail?: string][] = [
  [undefined, 'Hide Communities', 'circle-slash'],
  ['color', 'Color by Community', 'symbol-color'],
  ['group', 'Group by Community', 'group-by-ref-type', 'moves are not stored'],
  ['abstract', 'One Node per Community', 'type-hierarchy', 'double-click opens one'],
];

const MAX_LISTED = 12;
const MAX_NAME_LENGTH = 20;

/** `at` is where a part's own menu opens. */
export function clusterMenu(preview: Preview, at: Element): Sections {
  const current = preview.state?.clusters?.kind;
  const views = VIEWS.map(([kind, label, icon, detail]): Action => {
    const run = (): void => show(preview, kind && { kind });
    return { label, icon, detail, checked: kind === current, run };
  });
  const reset = {
    label: 'Choose All Styles Automatically',
    icon: 'style-auto',
    run: overriding(preview, undefined),
  };
  return [views, partActions(preview, at), preview.state?.overrides && !isArranged(preview) ? [reset] : []];
}

function show(preview: Preview, clusters: ClusterView | undefined): void {
  const moves = rearranges(clusters) || rearranges(preview.state?.clusters);
  (moves ? sendingAndFitting : sending)(preview, { type: 'chooseClusters', clusters })();
}

/** Opens or closes it, if it is a cluster of the abstract view. */
export function clusterToggle(preview: Preview, node: DrawnNode | undefined): Action | undefined {
  const { cluster, group } = node ?? {};
  const view = preview.state?.clusters;
  if (cluster === undefined || view?.kind !== 'abstract') return undefined;
  const others = (view.open ?? []).filter((id) => id !== cluster);
  const run = (): void => show(preview, { kind: 'abstract', open: group ? others : [...others, cluster] });
  return group
    ? { label: 'Close Community', icon: 'fold', run }
    : { label: 'Open Community', icon: 'unfold', run };
}

/** A hand arrangement outranks any style, so a choice for a part would show nothing. */
function isArranged({ state }: Preview): boolean {
  return state?.arranged === true && !standsApart(state);
}

/** The parts round the selected node, or else the largest. */
function partActions(preview: Preview, at: Element): Action[] {
  if (isArranged(preview) || preview.status.kind === 'working') return [];
  const selected = preview.selection.nodes.at(0)?.data.id;
  const listed = flattened(preview.scene.drawing?.parts ?? [], 0).filter(({ part }) =>
    selected === undefined ? part.nodes.length > 1 : part.nodes.includes(selected),
  );
  const actions = listed.slice(0, MAX_LISTED).map((entry): Action => {
    const [style, icon] = faceOf(entry.part.style);
    const clusters = entry.part.parts
      ? `${entry.part.parts.length} communities, ${style.toLowerCase()}`
      : style;
    return {
      label: '\u2003'.repeat(entry.depth) + titleOf(preview, entry.part),
      icon,
      detail: clusters + noteOn(overrideOf(preview, entry), entry.part),
      run: () => {
        preview.selection.set(entry.part.nodes.flatMap((id) => preview.scene.nodes.get(id) ?? []));
        openMenu(partMenu(preview, entry), at);
      },
    };
  });
  const rest = { label: 'Select a node to list its part', disabled: true, run: (): void => undefined };
  return listed.length > MAX_LISTED ? [...actions, rest] : actions;
}

function noteOn(override: PartOverride | undefined, { parts }: Part): string {
  if (!override) return '';
  return override.choice === 'split' && !parts ? ' (cannot be split)' : ' (your choice)';
}

function flattened(parts: readonly Part[], depth: number): Listed[] {
  return parts
    .toSorted((a, b) => b.nodes.length - a.nodes.length)
    .flatMap((part) => [{ part, depth }, ...flattened(part.parts ?? [], depth + 1)]);
}

function titleOf({ scene }: Preview, { nodes }: Part): string {
  const node = scene.nodes.get(nodes[0])?.data;
  const letters = [...(node?.label || node?.outsideLabel?.text || nodes[0]).split('\n')[0]];
  const name = letters.slice(0, MAX_NAME_LENGTH).join('') + (letters.length > MAX_NAME_LENGTH ? '…' : '');
  return nodes.length > 1 ? `${name} and ${nodes.length - 1} more` : name;
}

function faceOf(style: PartStyle): [label: string, icon: string] {
  return style === 'radial' ? ['Radial Tree', 'target'] : [STYLE_NAMES[style][0], `style-${style}`];
}

function concerns({ part, depth }: Listed, override: PartOverride): boolean {
  return override.depth === depth && part.nodes.includes(override.node);
}

function overrideOf({ state }: Preview, entry: Listed): PartOverride | undefined {
  return state?.overrides?.findLast((override) => concerns(entry, override));
}

function overriding(preview: Preview, all: PartOverride[] | undefined): () => void {
  const overrides = all?.length ? all : undefined;
  return () => {
    preview.selection.set([]);
    sendingAndFitting(preview, { type: 'chooseOverrides', overrides })();
  };
}

function partMenu(preview: Preview, entry: Listed): Sections {
  const { part, depth } = entry;
  const own = overrideOf(preview, entry);
  const others = preview.state?.overrides?.filter((override) => !concerns(entry, override)) ?? [];
  const choose = ({
    choice,
    arrangement,
  }: Pick<PartOverride, 'choice' | 'arrangement'>): Omit<Action, 'label'> => ({
    checked: own?.choice === choice && own.arrangement === arrangement,
    run: overriding(preview, [...others, { node: part.nodes[0], depth, choice, arrangement }]),
  });
  const styles = PART_STYLES.map((style) => ({ style, label: faceOf(style)[0], icon: faceOf(style)[1] }));
  const hasGroups = part.nodes.some((id) => preview.scene.nodes.get(id)?.data.group);
  return [
    [{ label: 'Automatic', icon: 'style-auto', checked: !own, run: overriding(preview, others) }],
    styles.map(({ style, label, icon }) => ({ label, icon, ...choose({ choice: style }) })),
    part.parts
      ? styles.map(({ style, label, icon }) => ({
          label: `Arrange Communities: ${label}`,
          icon,
          ...choose({ choice: 'split', arrangement: style }),
        }))
      : [
          {
            label: 'Split into Communities',
            icon: 'group-by-ref-type',
            disabled: hasGroups,
            ...choose({ choice: 'split' }),
          },
        ],
  ];
}
