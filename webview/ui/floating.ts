import { computePosition, shift, type ComputePositionConfig } from '@floating-ui/dom';
import type { Point, Size } from '../../src/model/geometry';

/** An element, or a point or rectangle of the window. */
export type Anchor = Element | (Point & Partial<Size>);

/** Puts the element at its anchor, below it by default, and moves it in where it would leave the window. */
export async function placeAt(
  floating: HTMLElement,
  anchor: Anchor,
  { placement = 'bottom-start', middleware = [] }: ComputePositionConfig = {},
): Promise<void> {
  const reference =
    anchor instanceof Element ? anchor : { getBoundingClientRect: () => DOMRect.fromRect(anchor) };
  // Near the window's side, it would be measured narrower than it is.
  floating.style.left = floating.style.top = '0';
  const { x, y } = await computePosition(reference, floating, {
    strategy: 'fixed',
    placement,
    middleware: [...middleware, shift({ padding: 4, crossAxis: true })],
  });
  Object.assign(floating.style, { left: `${x}px`, top: `${y}px` });
}
