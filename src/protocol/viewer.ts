// What an HTML export holds for its viewer.
import type { Comparison } from '../model/changes';
import type { Drawing } from '../model/drawing';

export const VIEWER_DATA_ID = 'graph';

export type AttributeLists = [id: string, attributes: [name: string, value: string][]][];

export interface ViewerData {
  drawing: Drawing;
  /** For search and tooltips. */
  attributes: Record<'nodes' | 'edges', AttributeLists>;
  comparison?: Comparison;
}
