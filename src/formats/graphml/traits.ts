// What yEd's graphics cannot say about an element is written as one more attribute, which yEd keeps.
import type { GraphEdge, GraphNode } from '../../model/graph';

export const TRAITS = 'graphwright.traits';

const YED_SHAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ellipse: 'ellipse oval circle doublecircle Mcircle point egg',
    diamond: 'diamond Mdiamond',
    hexagon: 'hexagon',
    octagon: 'octagon doubleoctagon tripleoctagon',
    triangle: 'triangle',
    triangle2: 'invtriangle',
    parallelogram: 'parallelogram',
    trapezoid: 'trapezium',
    trapezoid2: 'invtrapezium',
    star5: 'star',
    fatarrow: 'rarrow',
    fatarrow2: 'larrow',
    roundrectangle: 'Mrecord',
  }).flatMap(([yed, names]) => names.split(' ').map((name): [string, string] => [name, yed])),
);

export function yedShapeOf({ shape, look }: Pick<GraphNode, 'shape' | 'look'>): string {
  return YED_SHAPES.get(shape) ?? (look.rounded ? 'roundrectangle' : 'rectangle');
}

/** The first release named these shapes here, and not among the details. */
const UNSAID_SHAPES =
  /^(circle|point|square|cylinder|note|tab|folder|box3d|component|cds|egg|(inv)?house|pentagon|septagon)$/;

export function traitsOf(element: GraphNode | GraphEdge): string | undefined {
  const traits = [element.invisible && 'invisible', 'support' in element && element.support && 'support'];
  return traits.filter(Boolean).join(' ') || undefined;
}

export function restoreTraits(element: GraphNode | GraphEdge): void {
  const traits = element.attributes.get(TRAITS)?.split(' ');
  if (!traits) return;
  element.attributes = new Map([...element.attributes].filter(([name]) => name !== TRAITS));
  if (traits.includes('invisible')) element.invisible = true;
  if (!('shape' in element)) return;
  if (traits.includes('support') && !element.group) element.support = true;
  // A shape that was since changed in yEd wins.
  const shape = traits.find((trait) => UNSAID_SHAPES.test(trait));
  if (shape && yedShapeOf({ shape, look: element.look }) === yedShapeOf(element)) element.shape = shape;
}
