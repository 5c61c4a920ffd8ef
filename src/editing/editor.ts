import { buildDiagram } from '../layout/build';
import { layout } from '../layout/layout';
import { placingStyle } from '../layout/placer';
import { restore } from '../layout/restore';
import { DiagramState } from '../model/diagram-state';
import type { Drawing, Patch } from '../model/drawing';
import type { ArrangeEdit, Gesture, NormaliseOrdering } from '../model/edit';
import { isSameBox } from '../model/geometry';
import type { Graph } from '../model/graph';
import { soleStyleOf } from '../model/parts';
import { Random } from '../model/random';
import { applyEdit } from './commands';
import { EditContext, refuse, type LiveGesture } from './edit-context';
import { keyOf, kindOf } from './gestures';
import { PatchTracker } from './patch-tracker';

export interface EditingOptions {
  ordering?: NormaliseOrdering;
}

interface Active {
  key: string;
  home: DiagramState;
  live: LiveGesture<Gesture>;
}

/** The farthest that one gesture may take anything. */
const MAX_OFFSET = 1e7;

/** Neither the graph nor the drawing is changed. */
export function startEditing(graph: Graph, drawing: Drawing, options: EditingOptions = {}): Editor {
  const diagram = buildDiagram(graph);
  const stored = restore(diagram, drawing, true);
  const { edgeStyle } = drawing;
  const fits =
    diagram.nodes.every((node, index) => stored[index] && isSameBox(node, stored[index])) &&
    diagram.edges.every((edge) => edge.route);
  if (!fits || !edgeStyle) {
    const refitted = layout(graph, { previous: drawing, holds: true });
    return startEditing(graph, refitted, options);
  }
  const context = { random: new Random(1), edgeStyle, progress: (): void => undefined };
  const style = placingStyle(graph, { style: soleStyleOf(drawing) ?? drawing.style });
  return new Editor(
    new EditContext(diagram, context, style, options.ordering ?? 'obstacle', { graph, drawing }),
    new PatchTracker(graph, diagram, drawing),
  );
}

export class Editor {
  private active: Active | undefined;

  constructor(
    private readonly work: EditContext,
    private readonly patches: PatchTracker,
  ) {}

  drawing(): Drawing {
    return this.patches.drawing();
  }

  /** One frame of a drag, to the centre (x, y). */
  moveNode(id: string, x: number, y: number): Patch {
    const index = this.work.node(id);
    const key = keyOf({ kind: 'move', nodes: [id], dx: 0, dy: 0 });
    const interrupted = this.active?.key !== key && this.finish();
    const home = this.active?.home.nodes[index] ?? this.work.diagram.nodes[index];
    return this.step({ kind: 'move', nodes: [id], dx: x - home.x, dy: y - home.y }, interrupted);
  }

  /** One frame of any gesture. One on something else than the frame before ends that gesture first. */
  frame(gesture: Gesture): Patch {
    return this.step(gesture, this.active?.key !== keyOf(gesture) && this.finish());
  }

  /** Ends the gesture; the drawing is valid. */
  drop(): Patch {
    this.finish();
    return this.patches.patch();
  }

  /** Ends the gesture, with all as it was before. */
  cancel(): Patch {
    this.active?.home.restoreAll();
    this.active = undefined;
    return this.patches.patch();
  }

  /** Throws a `RefusedEdit`, and changes nothing, if the edit cannot be made. */
  apply(edit: ArrangeEdit): Patch {
    this.finish();
    const before = new DiagramState(this.work.diagram);
    try {
      applyEdit(this.work, edit, before);
    } catch (error) {
      before.restoreAll();
      throw error;
    }
    return this.patches.patch();
  }

  private step(gesture: Gesture, interrupted: boolean): Patch {
    const numbers = kindOf(gesture).numbers(gesture);
    if (!numbers.every((value) => Math.abs(value) <= MAX_OFFSET))
      refuse('A position must be a number of ordinary size.');
    this.active ??= this.begin(gesture);
    const touched = this.active.live.frame(gesture);
    return this.patches.patch(interrupted ? undefined : touched);
  }

  private begin(gesture: Gesture): Active {
    const home = new DiagramState(this.work.diagram);
    return { key: keyOf(gesture), home, live: kindOf(gesture).begin(this.work, home, gesture) };
  }

  /** Returns whether there was a gesture to end. */
  private finish(): boolean {
    const { active } = this;
    this.active = undefined;
    active?.live.finish();
    return active !== undefined;
  }
}
