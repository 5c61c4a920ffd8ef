import { boxContains, type Point } from '../../src/model/geometry';
import { COMMAND_KEY } from '../platform';
import type { Preview } from '../preview';
import { outermost, placesOf } from '../scene/groups';
import { inOrder, isGroup, nameOf, type NodeItem } from '../scene/item';
import { shifted } from '../scene/shapes';
import type { Move } from './move';

/** The other meaning of a move: with the command key it pushes nothing, and the drop decides on the group. */
export class Regroup {
  private readonly nodes: NodeItem[];
  /** With their boxes before the drag, to which they return while the key is held. Inner ones come last. */
  private readonly groups: { item: NodeItem; box: NodeItem['data'] }[];
  private readonly places: ReturnType<typeof placesOf>;
  private target: NodeItem | undefined;

  constructor(
    private readonly preview: Preview,
    move: Move,
  ) {
    const { scene, selection } = preview;
    this.nodes = outermost(scene, selection.nodes);
    this.places = placesOf(scene, this.nodes);
    const groups = [...scene.nodes.values()].filter((node) => isGroup(node) && !move.moving.has(node));
    this.groups = inOrder(groups).map((item) => ({ item, box: item.data }));
  }

  get isPossible(): boolean {
    return this.groups.length > 0;
  }

  /** For a plain drag. */
  get hint(): string | undefined {
    return this.isPossible ? `Hold ${COMMAND_KEY} to drop into a group, or out of one` : undefined;
  }

  get changesGroup(): boolean {
    return this.nodes.some(({ data }) => data.parent !== this.target?.data.id);
  }

  aimAt(point: Point): void {
    this.target = this.groups.findLast(({ box }) => boxContains(box, point))?.item;
    const { target } = this;
    const words = target ? `Drop to move into ${nameOf(target.data)}` : 'Drop to move out of the group';
    this.preview.overlay.showFeedback({ group: target, hint: this.changesGroup ? words : undefined });
  }

  drop(shift: Point, done: () => void): void {
    const edit = {
      kind: 'setParent' as const,
      nodes: this.nodes.map(({ data }) => data.id),
      parent: this.target?.data.id,
    };
    this.preview.editSource(
      edit,
      undefined,
      this.places.map((place) => shifted(place, shift)),
    );
    this.preview.onceRedrawn(done);
  }
}
