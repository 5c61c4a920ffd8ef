import type { Columns } from './columns';

/** The attributes that name a node, best first. */
export function nodeLabelNames(columns: Columns): string[] {
  const names = columns.find('label name displayName caption text title canonicalName sharedName _nx_name');
  const [label] = columns.find('label');
  const [name] = columns.find('name');
  if (label === undefined || name === undefined) return names;
  // In a property graph, "label" is the node's type.
  const { filled, distinct } = columns.variety(label);
  const named = columns.variety(name);
  const isType = filled >= 4 && distinct * 2 <= filled && distinct < named.distinct && filled >= named.filled;
  return isType ? [name, ...names.filter((other) => other !== name)] : names;
}

export function edgeLabelNames(columns: Columns): string[] {
  return columns.find('label edgeLabel labelE text caption relation relationship');
}
