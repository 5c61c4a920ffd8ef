// The messages between the extension host and a preview's webview.
import type { Drawing, Patch } from '../model/drawing';
import type { EditFacts, Place, PlacedEdit } from '../model/edit';
import type { Point } from '../model/geometry';
import type { ClusterView, PartOverride } from '../model/parts';
import type { Revision } from '../model/revision';
import type { Sketch } from '../model/sketch';
import type { EdgeStyle, Style } from '../model/style';
import type { Encoded } from './encoded';
import type { ExploreNews, ExploreRequest } from './explore';
import type { ExportToHost, ExportToView } from './export';
import type { Resolution } from './git';
import { LENS_COMMANDS, type LensFacts, type LensToHost } from './lens';
import type { Choices } from './snapshot';
import type { EditStep } from './worker';

export type Status =
  | { kind: 'ready' }
  | { kind: 'working'; phase: string; fraction: number }
  | { kind: 'cancelled' }
  /** The last good picture stays. With `isBlank`, the file holds nothing but white space. */
  | { kind: 'error'; message: string; line?: number; column?: number; isBlank?: boolean }
  /** The file was deleted. */
  | { kind: 'missing' };

/** What the toolbar shows. */
export interface PreviewState extends Choices {
  /** Kept by the view, so that the preview can be restored after a reload. */
  uri: string;
  fileName: string;
  lensFacts?: LensFacts;
  editFacts?: EditFacts;
  graphNames: string[];
  graphIndex: number;
  /** There is a hand arrangement. */
  arranged: boolean;
  canUndo: boolean;
  canRedo: boolean;
  /** A lasting warning, such as a sidecar that cannot be read. */
  notice?: string;
  /** The notice is of a merge conflict that the user can resolve. */
  hasConflict?: boolean;
}

/** Palette commands that need the view's zoom or selection. */
export const VIEW_COMMANDS = [
  'fit',
  'zoomIn',
  'zoomOut',
  'actualSize',
  'layOutSelection',
  'release',
  'straightenEdge',
  'selectPlaced',
  'find',
  'traceUpstream',
  'traceDownstream',
  'tracePath',
  'toggleMinimap',
  ...LENS_COMMANDS,
] as const;
export type ViewCommand = (typeof VIEW_COMMANDS)[number];

export type HostToView =
  | ExportToView
  | { type: 'state'; state: PreviewState }
  | { type: 'status'; status: Status }
  /** `version` rises with each new drawing or draft. */
  | { type: 'drawing'; version: number; drawing: Encoded<Drawing> }
  /** A draft cannot be edited, and a drawing follows. */
  | { type: 'sketch'; version: number; sketch: Encoded<Sketch> }
  /** A draft, as its difference from the last `drawing` with its patches. */
  | { type: 'revision'; version: number; revision: Encoded<Revision> }
  /** Every `gesture`, `drop`, `cancelGesture` and `arrange` gets exactly one answer; `patch` is absent if it was stale or refused. */
  | { type: 'patch'; version: number; patch?: Encoded<Patch> }
  | { type: 'refused'; reason: string }
  | { type: 'explore'; news: ExploreNews }
  /** Selects these nodes, and brings them into sight. */
  | { type: 'select'; nodes: string[] }
  | { type: 'command'; command: ViewCommand };

/**
 * `places` are those of the nodes and of their members, without groups. `at` is the centre of what is added.
 * A cut is a copy with what is then `deleted`.
 */
export type ClipboardRequest =
  | { type: 'copy'; nodes: string[]; places: Place[]; deleted?: { nodes: string[]; edges: string[] } }
  | { type: 'duplicate'; nodes: string[]; places: Place[]; at: Point; parent?: string }
  | { type: 'paste'; at: Point; parent?: string };

export type ViewToHost =
  | ExportToHost
  | LensToHost
  | { type: 'ready'; aspectRatio: number }
  | (EditStep & { version: number })
  | ({ type: 'editSource'; version: number } & PlacedEdit)
  | ClipboardRequest
  | { type: 'undo' }
  | { type: 'redo' }
  | { type: 'resetLayout' }
  | { type: 'cancelLayout' }
  | { type: 'retry' }
  | { type: 'resolveConflict'; resolution: Resolution }
  | { type: 'chooseStyle'; style?: Style }
  | { type: 'chooseEdges'; edges?: EdgeStyle }
  | { type: 'chooseClusters'; clusters?: ClusterView }
  | { type: 'chooseOverrides'; overrides?: PartOverride[] }
  | { type: 'chooseGraph'; index: number }
  | { type: 'explore'; request: ExploreRequest }
  | { type: 'openLink'; link: string }
  /** Shows the text, at a place if one is given. */
  | { type: 'showSource'; line?: number; column?: number };
