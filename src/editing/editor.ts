import { buildDiagram } from '../layout/build';
import { restore } from '../layout/keep/restore';
import { layout } from '../layout/layout';
import { placingStyle } from '../layout/placer';
import type { Drawing, Patch } from '../model/drawing';
import type { ArrangeEdit, Gesture, NormaliseOrdering } from '../model/edit';
import type { Graph } from '../model/graph';
import { Random } from '../model/random';
import type { Style } from '../model/style';
import { isSameBox } from '../normalise/carry';
import { applyEdit } from './commands';
import { Drag } from './drag';
import { Publisher } from './publisher';
import { Reshape } from './reshape';
import { Resize } from './resize';
import { Snapshot } from './snapshot';
import { refuse, Workpiece, type LiveGesture } from './workpiece';

export interface EditingOptions {
  ordering?: NormaliseOrdering;
  /** For Lay Out Selection; by default the drawing's, or else the file's. */
  style?: Style;
}

interface Active {
  key: string;
  home: Snapshot;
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
    const refitted = layout(graph, { style: 'keep', previous: drawing });
    return startEditing(graph, { ...refitted, style: drawing.style }, options);
  }
  const context = { random: new Random(1), edgeStyle, progress: (): void => undefined };
  const style = placingStyle(graph, { style: options.style ?? drawing.style });
  return new Editor(
    new Workpiece(diagram, context, style, options.ordering ?? 'obstacle'),
    new Publisher(graph, diagram, drawing),
  );
}

export class Editor {
  private active: Active | undefined;

  constructor(
    private readonly work: Workpiece,
    private readonly publisher: Publisher,
  ) {}

  drawing(): Drawing {
    return this.publisher.drawing();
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
    return this.publisher.patch();
  }

  /** Ends the gesture, with all as it was before. */
  cancel(): Patch {
    this.active?.home.restoreAll();
    this.active = undefined;
    return this.publisher.patch();
  }

  /** Throws a `RefusedEdit`, and changes nothing, if the edit cannot be made. */
  apply(edit: ArrangeEdit): Patch {
    this.finish();
    const before = new Snapshot(this.work.diagram);
    try {
      applyEdit(this.work, edit);
    } catch (error) {
      before.restoreAll();
      throw error;
    }
    return this.publisher.patch();
  }

  private step(gesture: Gesture, interrupted: boolean): Patch {
    const numbers = gesture.kind === 'resize' ? Object.values(gesture.box) : [gesture.dx, gesture.dy];
    if (!numbers.every((value) => Math.abs(value) <= MAX_OFFSET))
      refuse('A position must be a number of ordinary size.');
    this.active ??= this.begin(gesture);
    const touched = this.active.live.frame(gesture);
    return this.publisher.patch(interrupted ? undefined : touched);
  }

  private begin(gesture: Gesture): Active {
    const { work } = this;
    const home = new Snapshot(work.diagram);
    const live =
      gesture.kind === 'move'
        ? new Drag(work, home, gesture.nodes)
        : gesture.kind === 'resize'
          ? new Resize(work, home, work.node(gesture.node))
          : new Reshape(work, home, work.edge(gesture.edge));
    return { key: keyOf(gesture), home, live: live as LiveGesture<Gesture> };
  }

  /** Returns whether there was a gesture to end. */
  private finish(): boolean {
    const { active } = this;
    this.active = undefined;
    active?.live.finish();
    return active !== undefined;
  }
}

function keyOf(gesture: Gesture): string {
  const subject =
    gesture.kind === 'move' ? gesture.nodes : gesture.kind === 'resize' ? gesture.node : gesture.edge;
  return JSON.stringify([gesture.kind, subject]);
}
