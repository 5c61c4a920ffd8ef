// The route and label phases for a drawing that has changed, by a gesture or by its text.
import { growGroupsRoundLabels } from '../labels/grow-group';
import { settleLabels } from '../labels/settle';
import type { Diagram } from '../model/diagram';
import type { Home } from '../model/diagram-state';
import type { LayoutContext } from '../model/phases';
import { pointOf } from '../model/vector';
import { rerouteFromHome, SMALL_MOVE, type RerouteOptions } from '../routing/5-editing/reroute';
import { labelDiagram } from './labelling/label-diagram';

export interface FollowOptions extends RerouteOptions {
  held?: ReadonlySet<number>;
}

/** Needs separated nodes. Routes and labels follow from `home`, and the nodes that are `held` do not give way to labels. */
export function followChange(
  diagram: Diagram,
  home: Home,
  context: LayoutContext,
  options: FollowOptions,
): void {
  rerouteFromHome(diagram, home, context, options);
  settleLabels(diagram, home, (options.reach ?? Infinity) <= SMALL_MOVE);
  const loose = [...(options.held ?? [])].map((index) => diagram.nodes[index]).filter((node) => !node.pinned);
  for (const node of diagram.nodes) node.start = pointOf(node);
  for (const node of loose) node.pinned = true;
  labelDiagram(diagram, context);
  growGroupsRoundLabels(diagram);
  for (const node of loose) node.pinned = false;
}
