// The auto style, after Niggemann and Stein: a learned selector picks a style for each component, or has it split into
// clusters, and then picks for each cluster and for the graph of the clusters.
import { components } from '../../../analysis/components';
import { isArranged, type Arrangement } from '../../../model/arrangement';
import type { Diagram } from '../../../model/diagram';
import type { Part } from '../../../model/parts';
import type { LayoutContext, PlaceNodes } from '../../../model/phases';
import { pulse } from '../../../model/pulse';
import type { EdgeStyle } from '../../../model/style';
import { subdiagram } from '../../../model/subdiagram';
import { takeRoutesAsGuides } from '../../../routing/router';
import type { AutoOptions } from '../../options';
import { needsOnePiece } from '../../shared/forces/options';
import { keepArrangement } from '../keep/keep';
import { placeOrganic } from '../organic/organic';
import { BUILT_IN_SELECTOR } from './built-in';
import { isTooLargeForLayers } from './candidates';
import { EarlierParts, refilled } from './earlier';
import { placeComponent } from './place-part';
import { planPart, type Selection } from './plan';

interface Decision {
  part: Part;
  /** The previous drawing made the same choice. */
  continues: boolean;
  edgeCount: number;
}

/** Lines that swerve round nodes blur the shape of a network past the first number, and take long past the second. */
const MAX_NETWORK_EDGES = 400;
const MAX_SPLIT_EDGES = 20_000;

/** What auto will do with a diagram. It is made first, because the kind of edge depends on it. */
export class AutoPlan {
  /** By the id of each component's first node. */
  private readonly decisions = new Map<string, Decision>();
  private readonly advice: Selection;
  private readonly earlier: EarlierParts;

  constructor(
    diagram: Diagram,
    private readonly options: AutoOptions = {},
  ) {
    const { selector = BUILT_IN_SELECTOR, overrides = [], previous } = options;
    this.advice = { selector, overrides };
    this.earlier = new EarlierParts(previous?.parts ?? []);
    const found = components(diagram);
    const isWhole = found.length === 1 || (found.length > 1 && needsOnePiece(diagram));
    for (const { nodes, edges } of isWhole ? found.slice(0, 1) : found) {
      const piece = isWhole ? diagram : subdiagram(diagram, nodes, edges);
      this.decisions.set(piece.nodes[0].spec.id, this.decide(piece));
    }
  }

  get parts(): Part[] {
    return [...this.decisions.values()].map(({ part }) => part);
  }

  get edgeStyle(): EdgeStyle {
    const isBlurred = ({ part, edgeCount }: Decision): boolean =>
      part.parts
        ? edgeCount > MAX_SPLIT_EDGES
        : part.style !== 'layered' && part.style !== 'tree' && edgeCount > MAX_NETWORK_EDGES;
    return [...this.decisions.values()].some(isBlurred) ? 'straight' : 'spline';
  }

  /** Takes the diagram's components one by one. */
  readonly place: PlaceNodes = (component, context) => {
    const { part, continues } = this.decisions.get(component.nodes[0].spec.id) ?? this.decide(component);
    const { previous } = this.options;
    this.noteShortCuts(component, part, context);
    if (part.parts && continues && previous) resume(component, previous, context);
    else placeComponent(component, part, { ...context, continues });
    return takeRoutesAsGuides(component);
  };

  private noteShortCuts(component: Diagram, part: Part, { note }: LayoutContext): void {
    const areEdgesChosen = (this.options.edges ?? component.hints.edges) !== undefined;
    if (part.parts && component.edges.length > MAX_SPLIT_EDGES && !areEdgesChosen)
      note?.('There are so many edges that they are drawn straight.');
    const isOwnChoice = !this.advice.overrides.some(({ depth }) => depth === 0);
    if (isOwnChoice && !part.parts && part.style === 'organic' && isTooLargeForLayers(component))
      note?.(
        'The automatic style does not try layers on so large a graph, but the layered style can draw it.',
      );
  }

  private decide(component: Diagram): Decision {
    pulse(component.nodes.length);
    const edgeCount = component.edges.length;
    const earlier = this.earlier.find(component);
    const isLoose = component.nodes.every(({ children }) => children.length === 0);
    if (earlier?.parts && isLoose && component.constraints.length === 0 && !component.hints.ranks?.length)
      return { part: refilled(earlier, component), continues: true, edgeCount };
    const part = planPart(component, this.advice, 0, earlier?.style);
    // A hand arrangement is made in one style, and stays in it.
    if (earlier && this.options.previous && isArranged(this.options.previous))
      return {
        part: { style: earlier.parts ? 'organic' : earlier.style, nodes: part.nodes },
        continues: true,
        edgeCount,
      };
    return { part, continues: !part.parts && part.style === earlier?.style, edgeCount };
  }
}

/** Turned and flipped clusters are no start for their own styles, so they stay as they are and make room for what is new. */
function resume(component: Diagram, previous: Arrangement, context: LayoutContext): void {
  const withRoutes = previous.edgeStyle === context.edgeStyle;
  keepArrangement(
    component,
    { ...previous, constraints: [] },
    { withRoutes, placeApart: placeOrganic },
    context,
  );
}
