// What the editor's commands do in the view.
import type { ViewCommand } from '../../src/protocol/view';
import type { Preview } from '../preview';
import type { Action } from './action';
import { layOutSelection, release, selectPlaced, straighten } from './editing';
import { actualSize, fit, zoomIn, zoomOut } from './viewing';
import * as explore from '../explore/actions';
import * as lens from '../lens/actions';

const COMMANDS: Record<ViewCommand, [action: (preview: Preview) => Action, whyDisabled?: string]> = {
  fit: [fit],
  zoomIn: [zoomIn],
  zoomOut: [zoomOut],
  actualSize: [actualSize],
  layOutSelection: [layOutSelection, 'Select a group, or two or more nodes, first.'],
  release: [release, 'Select nodes or edges that you have arranged first.'],
  straightenEdge: [straighten, 'Select an edge first.'],
  selectPlaced: [selectPlaced, 'No node is placed by hand.'],
  find: [explore.find],
  traceUpstream: [explore.traceUpstream],
  traceDownstream: [explore.traceDownstream],
  tracePath: [explore.tracePath],
  toggleMinimap: [explore.toggleMinimap],
  focus: [lens.focusOnSelection, 'Select the nodes to focus on first.'],
  clearFocus: [lens.leaveFocus, 'Nothing is in focus.'],
  foldAll: [lens.foldAll, 'There is no group to fold.'],
  unfoldAll: [lens.unfoldAll, 'No group is folded.'],
  styleByAttribute: [lens.styleByAttribute, 'There is no graph to style yet.'],
  showThreshold: [lens.showThreshold, 'No edge has a numeric attribute, such as weight=2.'],
};

export function runCommand(preview: Preview, command: ViewCommand): void {
  const [actionOf, whyDisabled] = COMMANDS[command];
  const action = actionOf(preview);
  if (!action.disabled) action.run();
  else if (whyDisabled) preview.refused.emit(whyDisabled);
}
