import { AttributeMap } from '../../formats/dot/attribute-map';
import { attributesForNode } from '../../formats/dot/write-look';
import type { GraphNode } from '../../model/graph';
import { NO_SOURCE } from './derived';

/** A node of a DOT file is exported with its own attributes, so those that a lens overrules must say what it shows. */
export function withDotAttributes(node: GraphNode, names: readonly string[]): GraphNode {
  if (!(node.attributes instanceof AttributeMap)) return node;
  const shown = attributesForNode({ ...node, attributes: NO_SOURCE.attributes }, 'row');
  const attributes = node.attributes.with([]);
  for (const name of names) {
    const value = shown.get(name) ?? (attributes.has(name) ? '' : undefined);
    if (value !== undefined) attributes.set(name, value, shown.isHtml(name));
  }
  return { ...node, attributes };
}
