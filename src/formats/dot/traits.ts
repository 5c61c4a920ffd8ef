// What DOT cannot say about an element is written in attributes of our own, which Graphviz passes over.
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import { imageOfUri } from '../images';
import { filtered } from './attribute-map';
import type { Fields } from './write-look';

const TRAITS = 'graphwright_traits';
const IMAGE = 'graphwright_image';

export function isEmbeddedImage({ look: { image } }: Pick<GraphNode, 'look'>): boolean {
  return image?.source === '' && image.data !== undefined;
}

export function nodeTraits(node: GraphNode): Fields {
  return {
    [TRAITS]: node.support ? 'support' : undefined,
    [IMAGE]: isEmbeddedImage(node) ? node.look.image?.data : undefined,
  };
}

export function edgeTraits(edge: GraphEdge, inDigraph: boolean): Fields {
  return { [TRAITS]: inDigraph && !edge.directed ? 'undirected' : undefined };
}

export function restoreTraits({ nodes, edges }: Graph): void {
  for (const node of nodes) {
    const { attributes } = node;
    if (!attributes.has(TRAITS) && !attributes.has(IMAGE)) continue;
    const image = imageOfUri(attributes.get(IMAGE) ?? '');
    if (image) node.look.image ??= image;
    if (attributes.get(TRAITS) === 'support' && !node.group) node.support = true;
    node.attributes = filtered(attributes, (name) => name !== TRAITS && name !== IMAGE);
  }
  for (const edge of edges) {
    if (!edge.directed || edge.attributes.get(TRAITS) !== 'undirected') continue;
    const { targetArrow = 'normal', ...look } = edge.look;
    edge.look = targetArrow === 'none' ? look : { ...look, targetArrow };
    edge.directed = false;
    edge.attributes = filtered(edge.attributes, (name) => name !== TRAITS);
  }
}
