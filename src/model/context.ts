import type { Diagram } from './diagram';
import type { Random } from './random';
import type { EdgeStyle } from './style';

/** What every phase of a layout is given beside the diagram. */
export interface LayoutContext {
  readonly random: Random;
  readonly edgeStyle: EdgeStyle;
  /** The nodes' starts come from a drawing in this same style, so only what has changed needs to move. */
  readonly continues?: boolean;
  /** The share of its usual spare effort that one of many components may spend: above 0, and 1 when absent. */
  readonly effort?: number;
  /** Call it often in long work. It throws when the work is cancelled. `fraction` is of this phase. */
  progress(phase: string, fraction: number): void;
  /**
   * Tells the user, in one plain sentence, that a cheaper method was used because of size.
   * The same sentence may come from many components, so it names none of them.
   */
  note?(text: string): void;
  /** Given where edges that would take too long to route may be drawn straight. Call it when that has been done. */
  straightened?(): void;
}

/**
 * A style: gives every node a centre and every group a box.
 * It may also route edges and place labels; later phases do those that it leaves.
 */
export type PlaceNodes = (diagram: Diagram, context: LayoutContext) => void;
