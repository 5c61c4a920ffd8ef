import { plainLabel, withoutGaps } from '../../formats/values';
import type { GraphNode } from '../../model/graph';
import type { Styling } from './colors';
import { NO_VALUE, type Column } from './column';
import { withDotAttributes } from './dot-attributes';

const DASH = '–';
const MAX_LENGTH = 80;

export function labelStyling({ title, texts, hasGaps }: Column): Styling {
  const entries = hasGaps ? [{ text: `${DASH} ${NO_VALUE}` }] : [];
  return {
    restyle: (node) => relabelled(node, texts.get(node.id) ?? DASH),
    legend: { channel: 'label', title, entries },
  };
}

/** A node that has its name beside it, or no room for one, gets the value beside it. */
function relabelled(node: GraphNode, value: string): GraphNode {
  const letters = [...value.slice(0, 2 * MAX_LENGTH + 2)];
  const text = plainLabel(
    letters.length > MAX_LENGTH ? `${letters.slice(0, MAX_LENGTH - 1).join('')}…` : value,
  );
  const { label, outsideLabel } = node;
  if (node.shape === 'point' || (label.text === '' && (outsideLabel || node.fixedSize))) {
    const beside = withoutGaps({ ...text, font: outsideLabel?.font });
    return withDotAttributes({ ...node, outsideLabel: beside, outsideLabelPosition: undefined }, ['xlabel']);
  }
  const within = withoutGaps({ ...text, font: label.font });
  return withDotAttributes({ ...node, label: within, fixedSize: false }, ['label']);
}
