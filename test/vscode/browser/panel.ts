// Works a preview as a user does. Places are in pixels of the page.
import assert from 'node:assert/strict';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import type { Box, Point } from '../../../src/model/geometry';
import type { VsCode } from '../harness';
import { until } from '../until';

export function assertNear(actual: Point, expected: Point, tolerance = 1.5): void {
  const away = Math.hypot(actual.x - expected.x, actual.y - expected.y);
  assert.ok(away <= tolerance, `(${actual.x}, ${actual.y}) is ${away} from (${expected.x}, ${expected.y})`);
}

export function plus(point: Point, dx: number, dy: number): Point {
  return { x: point.x + dx, y: point.y + dy };
}

export async function boxOf(locator: Locator): Promise<Box> {
  const box = await locator.boundingBox();
  assert.ok(box, 'it is not on screen');
  return { x: box.x + box.width / 2, y: box.y + box.height / 2, width: box.width, height: box.height };
}

export class Panel {
  readonly page: Page;
  readonly frame: FrameLocator;
  readonly stage: Locator;

  constructor(
    private readonly code: VsCode,
    readonly name: string,
  ) {
    this.page = code.page;
    this.frame = code.preview();
    this.stage = this.frame.locator('.stage');
  }

  /** Waits until no layout, answer, animation or painting is outstanding. */
  async settled(): Promise<this> {
    await this.frame.locator('.stage[aria-busy="false"]').waitFor();
    return this;
  }

  node(id: string): Locator {
    return this.frame.locator(`[data-node=${JSON.stringify(id)}]`);
  }

  edge(source: string, target: string): Locator {
    return this.frame.locator(`[data-source="${source}"][data-target="${target}"]`);
  }

  button(name: string): Locator {
    return this.frame.getByRole('button', { name, exact: true });
  }

  box(id: string): Promise<Box> {
    return boxOf(this.node(id));
  }

  async nodeIds(): Promise<string[]> {
    const nodes = this.frame.locator('[data-node]');
    return (await nodes.evaluateAll((all) => all.map((each) => each.getAttribute('data-node')!))).sort();
  }

  /** Evenly spaced points of an edge's line. */
  async course(source: string, target: string): Promise<Point[]> {
    const line = this.edge(source, target).locator('path').first();
    const inFrame = await line.evaluate((path: SVGPathElement) =>
      Array.from({ length: 201 }, (_, i) => {
        const point = path.getPointAtLength((i / 200) * path.getTotalLength());
        const { x, y } = point.matrixTransform(path.getScreenCTM()!);
        return { x, y };
      }),
    );
    const origin = (await this.frame.locator('body').boundingBox())!;
    return inFrame.map((point) => plus(point, origin.x, origin.y));
  }

  async along(source: string, target: string, fraction: number): Promise<Point> {
    const course = await this.course(source, target);
    return course[Math.round(fraction * (course.length - 1))];
  }

  async camera(): Promise<Point & { scale: number }> {
    const transform = await this.frame.locator('.items').getAttribute('transform');
    const [x, y, scale] = transform!.match(/-?[\d.]+(e-?\d+)?/g)!.map(Number);
    return { x, y, scale };
  }

  /** A place near the panel's top left corner, which a fitted small graph leaves free. */
  async corner(): Promise<Point> {
    return plus((await this.stage.boundingBox())!, 24, 64);
  }

  async click(
    at: Point,
    options: { button?: 'right'; clickCount?: number; key?: string } = {},
  ): Promise<void> {
    if (options.key) await this.page.keyboard.down(options.key);
    await this.page.mouse.click(at.x, at.y, options);
    if (options.key) await this.page.keyboard.up(options.key);
  }

  async select(...ids: string[]): Promise<void> {
    for (const [i, id] of ids.entries())
      await this.click(await this.box(id), { key: i > 0 ? 'Shift' : undefined });
    await this.expectSelection(ids.length === 1 ? ids[0] : `${ids.length} selected`);
  }

  async expectSelection(summary: string): Promise<void> {
    await this.frame.locator('.selection-bar:visible .summary').getByText(summary, { exact: true }).waitFor();
  }

  /** Presses and moves, and keeps the button down. */
  async grab(from: Point, to: Point): Promise<void> {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.moveTo(to);
  }

  async moveTo({ x, y }: Point): Promise<void> {
    await this.page.mouse.move(x, y, { steps: 5 });
    await this.settled();
  }

  async release(): Promise<void> {
    await this.page.mouse.up();
    await this.settled();
  }

  async drag(from: Point, to: Point, key?: string): Promise<void> {
    if (key) await this.page.keyboard.down(key);
    await this.grab(from, to);
    await this.release();
    if (key) await this.page.keyboard.up(key);
  }

  /** Drags a node without snapping, and returns where it should now be. */
  async dragBy(id: string, dx: number, dy: number): Promise<Point> {
    const from = await this.box(id);
    await this.drag(from, plus(from, dx, dy), 'Alt');
    return plus(from, dx, dy);
  }

  async expectAt(id: string, expected: Point, tolerance?: number): Promise<void> {
    await until(async () => assertNear(await this.box(id), expected, tolerance));
  }

  async expectNodes(ids: string[]): Promise<void> {
    await until(async () => assert.deepEqual(await this.nodeIds(), ids.toSorted()));
    await this.settled();
  }

  /** Chooses from the menu of a toolbar button, or else from the one that is open. */
  async choose(item: string, button?: string): Promise<void> {
    if (button) await this.button(button).click();
    await this.frame.getByRole('menu').getByLabel(item, { exact: true }).click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  private get editor(): Locator {
    return this.page.locator(`.monaco-editor[data-uri$="/${this.name}"]`);
  }

  /** The text in the editor beside the preview, saved or not. */
  async source(): Promise<string> {
    const lines = await this.editor
      .locator('.view-line')
      .evaluateAll((all: HTMLElement[]) => all.map((line) => [line.offsetTop, line.textContent!] as const));
    const sorted = lines.sort(([a], [b]) => a - b);
    return sorted.map(([, text]) => text.replaceAll('\u00a0', ' ')).join('\n');
  }

  /** Puts the caret at the end of a line of the text, counted from 1. */
  async goToEndOf(line: number): Promise<void> {
    await this.editor.locator('.view-lines').click();
    await this.press('Control+Home', ...Array<string>(line - 1).fill('ArrowDown'), 'End');
  }

  async sidecar(): Promise<string> {
    return until(() => this.code.read(`${this.name}.layout.json`));
  }
}
