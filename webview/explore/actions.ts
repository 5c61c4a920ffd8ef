import type { Action, Sections } from '../actions/action';
import { COMMAND_KEY, IS_MAC } from '../platform';
import type { Preview } from '../preview';
import { openDetails } from './details';
import { openKeysHelp } from './keys-help';
import { idOf } from './source-queries';

export function find({ explorer }: Preview): Action {
  return { label: 'Find', icon: 'search', keys: `${COMMAND_KEY}+F`, run: () => explorer.finder.open() };
}

export function nextMatch({ explorer: { finder } }: Preview): Action {
  return { label: 'Next Match', icon: 'arrow-down', keys: 'Enter', run: () => void finder.step(1) };
}

export function previousMatch({ explorer: { finder } }: Preview): Action {
  return { label: 'Previous Match', icon: 'arrow-up', keys: 'Shift+Enter', run: () => void finder.step(-1) };
}

export function selectMatches({ explorer: { finder } }: Preview): Action {
  const keys = `${IS_MAC ? 'Option' : 'Alt'}+Enter`;
  return { label: 'Select All Matches', icon: 'list-selection', keys, run: () => void finder.selectAll() };
}

// Traces are never disabled: without the right selection, they say what they need.
export function traceUpstream({ explorer: { tracer } }: Preview): Action {
  return { label: 'Trace Upstream', icon: 'trace-upstream', keys: 'U', run: () => tracer.start('upstream') };
}

export function traceDownstream({ explorer: { tracer } }: Preview): Action {
  return {
    label: 'Trace Downstream',
    icon: 'trace-downstream',
    keys: 'D',
    run: () => tracer.start('downstream'),
  };
}

export function tracePath({ explorer: { tracer } }: Preview): Action {
  return { label: 'Trace Shortest Path', icon: 'trace-path', keys: 'T', run: () => tracer.start('path') };
}

export function selectTraced({ explorer: { tracer }, selection }: Preview): Action {
  const run = (): void => selection.set(tracer.nodes);
  return { label: 'Select Traced Nodes', icon: 'list-selection', keys: `${COMMAND_KEY}+A`, run };
}

export function toggleMinimap({ explorer: { minimap } }: Preview): Action {
  const label = minimap.isShown ? 'Hide Minimap' : 'Show Minimap';
  return { label, icon: 'map', keys: 'M', run: () => minimap.toggle() };
}

export function goToSource({ explorer: { navigation, queries } }: Preview): Action {
  const { current } = navigation;
  const run = (): void => current && queries.tell({ kind: 'goToSource', element: idOf(current) });
  return { label: 'Go to Source', icon: 'go-to-file', keys: 'F12', disabled: !current, run };
}

export function showAttributes(preview: Preview): Action {
  const { current } = preview.explorer.navigation;
  const run = (): void => current && openDetails(preview, current);
  return { label: 'Show Attributes', icon: 'info', keys: 'I', disabled: !current, run };
}

export function showKeys(): Action {
  return { label: 'Keyboard Shortcuts', icon: 'keyboard', keys: '?', run: openKeysHelp };
}

/** The traces that the selection allows. */
function tracing(preview: Preview): Action[] {
  const { length } = preview.selection.nodes;
  if (length === 0) return [];
  return [traceUpstream(preview), traceDownstream(preview), ...(length === 2 ? [tracePath(preview)] : [])];
}

/** A bar has room only for the likeliest. */
export function tracingInBrief(preview: Preview): Action[] {
  return preview.selection.nodes.length === 2 ? [tracePath(preview)] : tracing(preview);
}

/** For the menu of a selection. */
export function exploring(preview: Preview): Sections {
  return [preview.selection.only ? [goToSource(preview), showAttributes(preview)] : [], tracing(preview)];
}
