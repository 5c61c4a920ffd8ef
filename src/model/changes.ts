import type { ChangeKind, Drawing } from './drawing';

export const CHANGE_KINDS: readonly ChangeKind[] = ['added', 'removed', 'changed'];

export const CHANGE_MARKS: Record<ChangeKind, { sign: string; color: string }> = {
  added: { sign: '+', color: '#1a7f37' },
  removed: { sign: '−', color: '#cf222e' },
  changed: { sign: '~', color: '#b45f06' },
};

/** One entry of the list of what differs between two versions of a graph. */
export interface Change {
  change: ChangeKind;
  kind: 'node' | 'edge' | 'graph';
  id: string;
  name: string;
  /** Such as `color: red → blue`. */
  details: string[];
}

/** What goes with the marked drawing of two versions. `before` and `after` have its positions, and no marks. */
export interface Comparison {
  changes: Change[];
  before: Drawing;
  after: Drawing;
}

/** Such as `2 added, 1 changed.` */
export function summaryOf({ changes }: Comparison): string {
  const counts = CHANGE_KINDS.flatMap((kind) => {
    const { length } = changes.filter(({ change }) => change === kind);
    return length > 0 ? `${length} ${kind}` : [];
  });
  return `${counts.join(', ') || 'Nothing has changed'}.`;
}
