import type { SourceEdit } from '../../src/model/edit';

/** A plain word is its own id. Any other text becomes the label of an id that every format can hold unquoted. */
export function newNodeEdit(
  text: string,
  taken: { has(id: string): boolean },
): Extract<SourceEdit, { kind: 'addNode' }> {
  const words = text.match(/[\p{L}\p{N}_]+/gu) ?? ['node'];
  const stem = words
    .slice(0, 3)
    .join('_')
    .replace(/^(?=\p{N})/u, 'n');
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}_${count}`;
  return id === text ? { kind: 'addNode', id } : { kind: 'addNode', id, label: text };
}
