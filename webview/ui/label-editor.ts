import { offset } from '@floating-ui/dom';
import { between, clamp, type Point } from '../../src/model/geometry';
import { faceOf, formOfFace, interiorOf } from '../../src/render/interior';
import type { Preview } from '../preview';
import { hitTest } from '../scene/hit';
import { lineOf, type Item } from '../scene/item';
import { newNodeEdit } from '../scene/new-node';
import { element, takeKeys, undoInField } from './dom';
import { placeAt } from './floating';

interface Field {
  name: string;
  /** Where the text is in the drawing. */
  at: Point;
  text: string;
  fontSize?: number;
  accept(text: string): void;
}

export function editLabel(preview: Preview, item: Item): void {
  const { id } = item.data;
  preview.selection.set([item]);
  if (item.kind === 'edge') {
    const { label } = item.data;
    const accept = (text: string): void =>
      preview.editSource({ kind: 'setEdgeLabel', edge: id, label: text });
    const at = label ?? middleOf(lineOf(item.data));
    return openField(preview, {
      name: 'Label',
      at,
      text: label?.text ?? '',
      fontSize: label?.font?.size,
      accept,
    });
  }
  const node = item.data;
  if (node.content?.kind === 'record' || node.content?.kind === 'table') {
    return preview.refused.emit(
      `This label is a ${node.content.kind}. Change it in the text, so that it keeps its parts.`,
    );
  }
  const accept = (text: string): void => preview.editSource({ kind: 'setNodeLabel', node: id, label: text });
  const face = faceOf(node);
  const at = interiorOf(face, formOfFace(face), node).box;
  openField(preview, { name: 'Label', at, text: node.label, fontSize: node.font?.size, accept });
}

/** The node is made once it has a name, so that it is one edit and Esc leaves nothing behind. */
export function typeNewNode(preview: Preview, at: Point): void {
  const accept = (text: string): void => {
    if (text.trim() === '') return;
    const hit = hitTest(preview.scene, at, 0.01);
    const parent =
      hit?.item.kind === 'node' ? (hit.item.data.group ? hit.item.data.id : hit.item.data.parent) : undefined;
    preview.editSource({ ...newNodeEdit(text.trim(), preview.scene.nodes), parent }, { x: at.x, y: at.y });
  };
  openField(preview, { name: 'New node', at, text: '', accept });
}

function middleOf(line: Point[]): Point {
  return between(line[(line.length - 1) >> 1], line[line.length >> 1], 0.5);
}

function openField(preview: Preview, { name, at, text, fontSize = 14, accept }: Field): void {
  const { stage, camera } = preview;
  const input = element('textarea', 'label-editor');
  const lifetime = new AbortController();
  const close = (keep: boolean): void => {
    lifetime.abort();
    const focused = document.activeElement === input && document.hasFocus();
    input.remove();
    if (focused) stage.focus();
    if (keep && input.value !== text) accept(input.value);
  };
  const place = (): void => {
    const { left, top } = stage.getBoundingClientRect();
    const { x, y } = camera.toScreen(at);
    const middleware = [offset(({ rects }) => -rects.floating.height / 2)];
    void placeAt(input, { x: left + x, y: top + y }, { placement: 'bottom', middleware });
  };
  Object.assign(input, { value: text, placeholder: name, ariaLabel: name, spellcheck: false, wrap: 'off' });
  input.style.fontSize = `${clamp(fontSize * camera.scale, 12, 28)}px`;
  const options = { signal: lifetime.signal };
  input.addEventListener('input', place);
  takeKeys(input, (event) => keyInField(event, close));
  input.addEventListener('blur', () => close(true), options);
  stage.addEventListener('wheel', () => close(true), { ...options, capture: true, passive: true });
  document.body.append(input);
  place();
  input.focus();
  input.select();
}

function keyInField(event: KeyboardEvent, close: (keep: boolean) => void): boolean {
  if (event.isComposing) return false;
  const key = event.key.toLowerCase();
  if (key === 'escape') close(false);
  else if (key === 'enter' && !event.shiftKey) close(true);
  else return undoInField(event);
  return true;
}
