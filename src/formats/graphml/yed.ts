import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Keys } from './keys';
import type { XmlElement } from './xml';
export interface YedDocument {
  root: XmlElement;
  keys: Keys;
  elements: ReadonlyMap<GraphNode | GraphEdge, XmlElement>;
}
export function isClosedGroup(element: XmlElement, _keys: Keys): boolean {
  return element.attributes['yfiles.foldertype'] === 'folder';
}
export function applyYedGraphics(_graph: Graph, _document: YedDocument): boolean {
  return false;
}
