import type { TextEdit } from '../../model/source';
import { partitionPoint } from '../binary-search';
import { toNumber } from '../values';
import { webcolaGroups } from './cola-groups';
import { endFieldsOf, type EdgeEntry } from './node-link-entries';
import type { JsonSplicer } from './splice';
import { membersOf } from './syntax';
import { isObject, JsonList, type Json, type JsonObject } from './value';

/** Keeps references by index right when some items of a list go. */
export class Renumbering {
  readonly edits: TextEdit[] = [];
  /** Where the things begin that refer to what goes, and so go too. */
  readonly removed: number[] = [];
  private readonly gone: Set<number>;

  constructor(
    private readonly splicer: JsonSplicer,
    /** In ascending order. */
    private readonly indexes: readonly number[],
  ) {
    this.gone = new Set(indexes);
  }

  /** For a list that runs parallel to the one that shrinks. */
  removeItems(list: JsonList): void {
    membersOf(this.splicer.text, list).forEach(
      ({ start }, index) => this.gone.has(index) && this.removed.push(start),
    );
  }

  renumberEnds({ value }: EdgeEntry): void {
    if (isObject(value)) this.renumberFields(value, endFieldsOf(value) ?? []);
    else if (value instanceof JsonList) this.renumberItems(value, 2);
  }

  renumberGroupsAndConstraints(holder: JsonObject, deletedStarts: ReadonlySet<number>): void {
    const groups = webcolaGroups(holder);
    const ofGroups = new Renumbering(
      this.splicer,
      groups.flatMap((group, index) => (deletedStarts.has(group.start) ? index : [])),
    );
    for (const group of groups.filter(({ start }) => !deletedStarts.has(start))) {
      this.renumberItems(group.list('leaves'));
      ofGroups.renumberItems(group.list('groups'));
    }
    for (const edit of ofGroups.edits) this.edits.push(edit);
    for (const start of ofGroups.removed) this.removed.push(start);
    for (const constraint of holder.objects('constraints')) this.renumberConstraint(constraint);
  }

  private renumberConstraint(constraint: JsonObject): void {
    const offsets = constraint.objects('offsets');
    const left = offsets.filter((offset) => !this.isGone(offset.get('node')));
    const losesSide = ['left', 'right'].some((side) => this.isGone(constraint.get(side)));
    if (losesSide || (left.length < 2 && left.length < offsets.length))
      return void this.removed.push(constraint.start);
    this.renumberFields(constraint, ['left', 'right']);
    for (const offset of offsets) {
      if (this.isGone(offset.get('node'))) this.removed.push(offset.start);
      else this.renumberFields(offset, ['node']);
    }
  }

  private isGone(value: Json | undefined): boolean {
    return this.gone.has(toNumber(value) ?? -1);
  }

  private renumberFields(object: JsonObject, names: readonly string[]): void {
    for (const name of names) {
      const shifted = this.shifted(object.get(name));
      if (shifted !== undefined) this.edits.push(...this.splicer.set(object, name, shifted));
    }
  }

  private renumberItems(list: JsonList | undefined, count?: number): void {
    if (!list) return;
    membersOf(this.splicer.text, list)
      .slice(0, count)
      .forEach((member, index) => {
        const shifted = this.shifted(list.items[index]);
        if (this.isGone(list.items[index])) this.removed.push(member.start);
        else if (shifted !== undefined) this.edits.push(this.splicer.replace(member, shifted));
      });
  }

  /** The new index, as a string if the old one was; nothing if it stays. */
  private shifted(value: Json | undefined): number | string | undefined {
    const index = toNumber(value) ?? -1;
    const below = partitionPoint(this.indexes, (gone) => gone < index);
    if (below === 0) return undefined;
    return typeof value === 'string' ? String(index - below) : index - below;
  }
}
