// Chooses every colour of a picture from the theme, the author's choice and what lies behind.
import type { Drawing, DrawnNode } from '../model/drawing';
import { boxContains, type Point } from '../model/geometry';
import type { Color, Paint } from '../model/label';
import {
  alphaOf,
  BLACK,
  contrast,
  isColor,
  isDark,
  isGrey,
  lightness,
  mix,
  opaque,
  over,
  WHITE,
  withContrast,
  withLightness,
} from './contrast';
import type { Theme } from './marks';
import { bandsOf } from './paint';
import { titleShifts } from './titles';

/** What something is painted on: as it shows in this theme, and as its author saw it on white paper. */
export interface Surface {
  shown: Color;
  meant: Color;
}

export type Role = 'text' | 'outline' | 'edge' | 'group';

/** The colours where the author chose none. Text takes the theme's own where that can be read. */
const DEFAULTS: Record<Role, { onLight: Color; onDark: Color; contrast: number }> = {
  text: { onLight: '#141a24', onDark: '#f4f6f9', contrast: 4.5 },
  outline: { onLight: '#3a4a66', onDark: '#93a7c6', contrast: 3 },
  edge: { onLight: '#414c5e', onDark: '#97a2b3', contrast: 3 },
  group: { onLight: '#8e9bae', onDark: '#5d6879', contrast: 1.6 },
};
const ACCENT = '#4c86e0';
const NODE_TINT = { onLight: 0.08, onDark: 0.14 };
const GROUP_HUE = '#97a2b3';
const GROUP_TINT = 0.05;
/** Nested groups stop deepening their tint at this contrast with the page. */
const DEEPEST_TINT = 1.12;
/** An author's colour with this much contrast needs no help. */
const ENOUGH = { text: 5, line: 4 };

export class Palette {
  readonly page: Surface;
  /** How far each group's title stands off its centre. Like a colour, it depends on the rest of the drawing. */
  readonly titleShifts: ReadonlyMap<string, number>;
  private readonly groups = new Map<string, { group: DrawnNode; inside: Surface }>();
  private readonly parents = new Map<string, string>();
  private readonly inks = new Map<string, Color>();
  private readonly dark: boolean;

  constructor(
    drawing: Drawing,
    readonly theme: Theme,
  ) {
    this.titleShifts = titleShifts(drawing);
    this.dark = isDark(theme.background);
    this.page = this.painted(drawing.look?.background, { shown: opaque(theme.background), meant: WHITE });
    for (const node of drawing.nodes) {
      // Only a parent that came earlier counts, so no chain of parents is a circle.
      if (node.parent !== undefined && this.groups.has(node.parent) && !this.groups.has(node.id)) {
        this.parents.set(node.id, node.parent);
      }
      if (node.group) this.groups.set(node.id, { group: node, inside: this.inside(node) });
    }
  }

  behind(node: Pick<DrawnNode, 'parent'>): Surface {
    return (node.parent !== undefined && this.groups.get(node.parent)?.inside) || this.page;
  }

  /** The surface of the innermost group round a point. */
  at(point: Point): Surface {
    let surface = this.page;
    for (const { group, inside } of this.groups.values()) if (boxContains(group, point)) surface = inside;
    return surface;
  }

  /** What an edge between two nodes runs over: the groups that it leaves and enters, and the one round both. */
  between(source: string, target: string): Surface[] {
    if (this.groups.size === 0) return [this.page];
    const [from, to] = [this.ancestors(source), this.ancestors(target)];
    const shared = from.find((id) => to.includes(id));
    const crossed = [...from.filter((id) => !to.includes(id)), ...to.filter((id) => !from.includes(id))];
    return [shared, ...crossed].map((parent) => this.behind({ parent }));
  }

  private ancestors(id: string): string[] {
    const chain: string[] = [];
    for (let at = this.parents.get(id); at !== undefined; at = this.parents.get(at)) chain.push(at);
    return chain;
  }

  /** The surface that a paint leaves. Several colours count as their mean. */
  painted(paint: Paint | undefined, behind: Surface): Surface {
    const bands = bandsOf(paint);
    if (bands.length === 0) return behind;
    const mean = (ground: Color): Color =>
      bands.map((band) => over(band.color, ground)).reduce((sum, color, i) => mix(sum, color, 1 / (i + 1)));
    return { shown: mean(behind.shown), meant: mean(behind.meant) };
  }

  /** The faint fill of a node or group whose author gave it none. It takes the hue of the outline. */
  tint(node: Pick<DrawnNode, 'group' | 'look'>, behind: Surface): Color | undefined {
    const stroke = node.look?.stroke;
    if (isColor(stroke) && alphaOf(stroke) === 0) return undefined;
    if (this.theme.highContrast || behind.meant !== WHITE) return undefined;
    if (node.group) {
      if (contrast(behind.shown, this.page.shown) > DEEPEST_TINT) return undefined;
      return isColor(stroke)
        ? mix(behind.shown, stroke, GROUP_TINT / 2)
        : mix(behind.shown, GROUP_HUE, GROUP_TINT);
    }
    // On paper a node keeps its brightness however deep it lies; in the dark it stays lighter than its group.
    const dark = isDark(behind.shown);
    const ground = dark ? behind.shown : this.page.shown;
    const share = dark ? NODE_TINT.onDark : NODE_TINT.onLight;
    if (!isColor(stroke)) return mix(ground, ACCENT, share);
    return isGrey(stroke) ? ground : mix(ground, stroke, share / 2);
  }

  /** The surface within a node or a group. */
  inside(node: DrawnNode): Surface {
    const behind = this.behind(node);
    if (node.invisible) return behind;
    if (node.look?.fill !== undefined) return this.painted(node.look.fill, behind);
    const tint = node.look?.peripheries === 0 ? undefined : this.tint(node, behind);
    return tint ? { shown: tint, meant: behind.meant } : behind;
  }

  /** The colour to draw with on these surfaces. */
  ink(role: Role, chosen: Color | undefined, ...surfaces: Surface[]): Color {
    if (isColor(chosen) && !this.dark) return chosen;
    let key = `${role} ${chosen}`;
    for (const { shown, meant } of surfaces) key += shown + meant;
    let ink = this.inks.get(key);
    if (!ink) {
      ink = isColor(chosen) ? adapt(role, chosen, surfaces) : this.defaultInk(role, surfaces);
      this.inks.set(key, ink);
    }
    return ink;
  }

  private defaultInk(role: Role, surfaces: Surface[]): Color {
    const { onLight, onDark, contrast: needed } = DEFAULTS[this.theme.highContrast ? 'text' : role];
    const { shown } = surfaces[0];
    const themed =
      (role === 'text' || this.theme.highContrast) && contrast(this.theme.foreground, shown) >= 7;
    return withContrast(
      themed ? this.theme.foreground : isDark(shown) ? onDark : onLight,
      surfaces.map((surface) => ({ behind: surface.shown, contrast: needed })),
    );
  }
}

/** In a dark theme a colour keeps its hue, and on each surface about the contrast that its author saw. */
function adapt(role: Role, chosen: Color, surfaces: Surface[]): Color {
  if (surfaces.every(({ shown, meant }) => shown === meant)) return chosen;
  const enough = role === 'text' ? ENOUGH.text : ENOUGH.line;
  const demands = surfaces.map(({ shown, meant }) => ({
    behind: shown,
    contrast: Math.min(enough, contrast(chosen, meant)),
  }));
  // Black is the strongest ink on paper, so it becomes a strong one here too, not the faintest that would do.
  const strong = contrast(chosen, BLACK) < 2 && lightness(chosen) < 0.3 && isDark(surfaces[0].shown);
  return withContrast(strong ? withLightness(chosen, 0.82 - 0.6 * lightness(chosen)) : chosen, demands);
}
