import type { GraphNode } from '../../model/graph';
import type { TableCell, TableContent, TextContent } from '../../model/label';
import { withoutGaps } from '../values';
import type { YedLabel } from './yed-labels';

const PADDING = 3;

/** Draws the node as a title above left-aligned compartments, with rules between. */
export function putCompartments(node: GraphNode, compartments: readonly YedLabel[]): void {
  const rows = compartments.map((compartment, index): TableCell[] => [
    withoutGaps({
      content: contentOf(compartment, index === 0),
      align: index === 0 ? 'center' : 'left',
      border: index < compartments.length - 1 ? 1 : 0,
      sides: 'b',
      stroke: node.look.stroke,
      padding: PADDING,
      fill: compartment.fill,
    }),
  ]);
  const width = node.width === undefined ? undefined : Math.max(0, node.width - 1);
  node.label = {
    text: compartments
      .map(({ text }) => text)
      .filter(Boolean)
      .join('\n'),
    content: withoutGaps<TableContent>({ kind: 'table', rows, border: 0, spacing: 0, width }),
    font: { size: 12 },
  };
  node.look.margin = { x: 0, y: 0 };
  if (compartments.length > 1) node.look.labelVerticalAlign = 'top';
}

function contentOf({ text, font }: YedLabel, isTitle: boolean): TextContent {
  const lines = text.split('\n').map((line) => ({
    runs: [{ text: line, font: line.startsWith('«') ? { ...font, bold: false } : font }],
    align: isTitle ? ('center' as const) : ('left' as const),
  }));
  return { kind: 'text', lines };
}
