// Where the JSON shapes keep a look and a direction.
import type { LookProperty } from '../../model/appearance';
import { RefusedEdit, type Orientation } from '../../model/edit';
import type { GraphEdge, GraphNode } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import { isEdge } from '../editor';
import { directionField, lookField, lookValue } from '../network/look-fields';
import { objectOf, setField, type EditContext } from './edit-common';
import { isObject, type JsonObject } from './value';

type Element = GraphNode | GraphEdge;

/** `home` is the inner object for new fields, where the file has such. */
export function setLookField(
  context: EditContext,
  object: JsonObject,
  element: Element,
  [property, value]: [LookProperty, string?],
  home?: string,
): TextEdit[] {
  return setField(
    context.splicer,
    object,
    lookField(element, property),
    value && lookValue(property, value),
    home,
  );
}

export function setDirectionField(
  { splicer, graph, root }: EditContext,
  holder: JsonObject,
  direction: Orientation,
  home?: string,
): TextEdit[] {
  if (!isObject(root)) throw new RefusedEdit('This file is a bare list, which has no place for a direction.');
  return setField(splicer, holder, ...directionField(graph, direction), home);
}

const CYTOSCAPE_VALUES: Readonly<Record<string, string | undefined>> = {
  box: 'rectangle',
  rounded: 'round-rectangle',
  parallelogram: 'rhomboid',
  normal: 'triangle',
  dot: 'circle',
};
const NOT_IN_CYTOSCAPE = ['cylinder', 'onormal', 'odiamond'];

function cytoscapeName(element: Element, property: LookProperty): string {
  const part = isEdge(element) ? 'line' : 'border';
  return {
    fill: 'background-color',
    stroke: `${part}-color`,
    dash: `${part}-style`,
    shape: 'shape',
    sourceArrow: 'source-arrow-shape',
    targetArrow: 'target-arrow-shape',
    // Cytoscape's own "color" is the fill or the line wherever those have no other name.
    textColor: 'fontColor',
  }[property];
}

/** An element's own "style" outranks the stylesheet. */
export function setCytoscapeLook(
  context: EditContext,
  element: Element,
  property: LookProperty,
  value: string | undefined,
): TextEdit[] {
  if (NOT_IN_CYTOSCAPE.includes(value ?? ''))
    throw new RefusedEdit(`Cytoscape has no such ${property === 'shape' ? 'shape' : 'arrowhead'}.`);
  const object = objectOf(context, element);
  const home = property === 'textColor' ? 'data' : object.has('css') ? 'css' : 'style';
  const [name, written] = [cytoscapeName(element, property), value && (CYTOSCAPE_VALUES[value] ?? value)];
  const own = object.object(home);
  if (!own) return written === undefined ? [] : context.splicer.set(object, home, { [name]: written });
  return written === undefined && own.entries().length === 1 && own.has(name) && home !== 'data'
    ? context.splicer.unset(object, home)
    : setField(context.splicer, own, name, written);
}

export function setCanvasLook(
  context: EditContext,
  element: Element,
  property: LookProperty,
  value: string | undefined,
): TextEdit[] {
  const set = (name: string, to: string | undefined): TextEdit[] =>
    setField(context.splicer, objectOf(context, element), name, to);
  if (property === 'fill' || property === 'stroke') return set('color', value);
  const isArrow = property === 'sourceArrow' || property === 'targetArrow';
  if (isArrow && (value === 'none' || value === 'normal'))
    return set(property === 'sourceArrow' ? 'fromEnd' : 'toEnd', value === 'none' ? value : 'arrow');
  throw new RefusedEdit(
    'JSON Canvas has one colour for each card or edge, and plain arrowheads. It has no other styles.',
  );
}
