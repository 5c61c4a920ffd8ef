import { equal } from '../../src/model/equal';
import type { Lens, Tally, Threshold } from '../../src/model/lens';
import type { LensFacts } from '../../src/protocol/lens';
import type { Preview } from '../preview';
import { element, iconButton, setText } from '../ui/dom';
import { barWanted, chooseLens } from './actions';
import { Dropdown, lensBar, showBar, tallied } from './controls';

/** Keys that are pressed in a row count as one slide. */
const KEY_PAUSE_MS = 500;

/** Thins the edges by a number that they carry. A slide shows at once, and is one step to undo when it ends. */
export class ThresholdBar {
  readonly element: HTMLElement;
  private readonly attribute = new Dropdown<string>('Edge attribute', (by) => this.chooseAttribute(by));
  private readonly slider = input('range', 'Threshold');
  private readonly number = input('number', 'Threshold value');
  private readonly isolated = input('checkbox', 'Hide nodes left without edges');
  private readonly edgeTally = element('span', '');
  private readonly nodeTally = element('span', 'nodes');
  private readonly tally = element('span', 'tally', this.edgeTally, this.nodeTally);
  private readonly reset: HTMLElement;
  private isOpened = false;
  /** Where the slider stands, until it is let go. */
  private sliding?: Threshold;
  /** What was chosen last, and what it replaces, until the host's state has caught up. */
  private sent?: { threshold: Threshold; replaced: Lens['threshold'] };
  /** The value that the controls were last set to from outside. */
  private shown = '';
  private isPointerDown = false;
  private keyTimer?: number;

  constructor(private readonly preview: Preview) {
    this.reset = iconButton({
      label: 'Back to the File’s Threshold',
      icon: 'discard',
      run: () => this.choose(null),
    });
    const close = iconButton({ label: 'Show All Edges', icon: 'close', run: () => this.close() });
    const rule = element('span', 'field', this.attribute.element, element('span', '', '≥'), this.number);
    rule.dataset.tip = 'Edges stay where the absolute value reaches the threshold';
    const hide = element('label', 'field', this.isolated, 'Hide isolated');
    const controls = [rule, this.slider, hide, this.tally];
    this.element = lensBar(preview, { name: 'Edge threshold', symbol: 'filter' }, controls, [
      this.reset,
      close,
    ]);
    this.element.classList.add('threshold-bar');
    this.tally.role = 'status';
    [this.number.min, this.number.step] = ['0', 'any'];
    this.listenToSlider();
    this.number.addEventListener('change', () => this.chooseNumber());
    this.isolated.addEventListener('change', () => this.change({ hideIsolated: this.isolated.checked }));
    preview.changed.listen(() => this.refresh());
    barWanted.listen((wanted) => wanted === 'threshold' && this.open());
  }

  private get facts(): LensFacts | undefined {
    return this.preview.state?.lensFacts;
  }

  private get choice(): Lens['threshold'] {
    return this.preview.state?.lens?.threshold;
  }

  private get inForce(): Threshold | undefined {
    const { choice } = this;
    return this.sent?.threshold ?? (choice === 'off' ? undefined : (choice ?? this.facts?.fileThreshold));
  }

  /** The one in force, or else one that lets all edges pass. */
  private get threshold(): Threshold | undefined {
    const { fileThreshold, edgeAttributes = [] } = this.facts ?? {};
    const first = edgeAttributes.find(({ name }) => name === fileThreshold?.by) ?? edgeAttributes.at(0);
    return (
      this.sliding ?? this.inForce ?? (first && { ...fileThreshold, by: first.name, value: first.stops[0] })
    );
  }

  private stopsOf(by: string | undefined): number[] {
    return this.facts?.edgeAttributes.find(({ name }) => name === by)?.stops ?? [0];
  }

  private listenToSlider(): void {
    const { slider } = this;
    const letGo = (): void => {
      this.isPointerDown = false;
      this.endSlide();
    };
    slider.addEventListener('pointerdown', () => (this.isPointerDown = true));
    for (const type of ['pointerup', 'pointercancel', 'blur']) slider.addEventListener(type, letGo);
    slider.addEventListener('input', () => this.slide());
    slider.addEventListener('keydown', ({ key }) => {
      if (key === 'Escape') this.cancelSlide();
      else if (['Enter', 'Control', 'Meta'].includes(key)) this.endSlide();
    });
  }

  private slide(): void {
    const { threshold } = this;
    if (!threshold) return;
    this.sliding = { ...threshold, value: this.stopsOf(threshold.by)[this.slider.valueAsNumber] };
    this.number.value = this.slider.ariaValueText = String(this.sliding.value);
    this.fillTrack();
    this.preview.channel.enqueue({ type: 'slideThreshold', threshold: this.sliding });
    clearTimeout(this.keyTimer);
    if (!this.isPointerDown) this.keyTimer = setTimeout(() => this.endSlide(), KEY_PAUSE_MS);
  }

  private endSlide(): void {
    if (this.sliding) this.choose(this.sliding);
  }

  private cancelSlide(): void {
    if (!this.sliding) return;
    [this.sliding, this.shown] = [undefined, ''];
    this.preview.channel.enqueue({ type: 'slideThreshold' });
  }

  private choose(threshold: Threshold | 'off' | null): void {
    this.sliding = undefined;
    const isNew = threshold !== null && threshold !== 'off' && !equal(threshold, this.choice);
    this.sent = isNew ? { threshold, replaced: this.choice } : undefined;
    chooseLens(this.preview, { threshold });
  }

  private change(part: Partial<Threshold>): void {
    const { threshold } = this;
    if (threshold) this.choose({ ...threshold, ...part });
  }

  private chooseAttribute(by: string): void {
    this.change({ by, value: this.stopsOf(by)[0] });
  }

  private chooseNumber(): void {
    const value = Math.abs(this.number.valueAsNumber);
    this.number.value = String(Number.isFinite(value) ? value : this.threshold?.value);
    if (Number.isFinite(value)) this.change({ value });
  }

  private open(): void {
    this.isOpened = true;
    this.refresh();
    this.slider.focus();
  }

  private close(): void {
    this.isOpened = false;
    if (this.inForce) this.choose(this.facts?.fileThreshold ? 'off' : null);
    this.refresh();
  }

  private refresh(): void {
    if (!equal(this.sent?.replaced, this.choice)) this.sent = undefined;
    const { facts, threshold, preview } = this;
    const isShown = facts && threshold && (this.isOpened || this.inForce !== undefined);
    showBar(preview, this.element, Boolean(isShown));
    if (!isShown) return;
    const names = new Set([...facts.edgeAttributes.map(({ name }) => name), threshold.by]);
    this.attribute.show(
      [...names].map((name) => ({ label: `|${name}|`, value: name })),
      threshold.by,
    );
    this.reset.hidden = !facts.fileThreshold;
    this.reset.toggleAttribute('disabled', this.choice === undefined);
    const { all, remaining } = facts;
    const [edges, nodes] = tallyTexts(remaining, all);
    setText(this.edgeTally, edges);
    setText(this.nodeTally, nodes);
    this.tally.dataset.longest = tallyTexts(all, all).join('');
    if (!this.sliding) this.showValue(threshold);
  }

  /** Only what is new is set, so that a number half typed outlasts a keystroke in the text. */
  private showValue({ by, value, hideIsolated = false }: Threshold): void {
    const stops = this.stopsOf(by);
    const face = JSON.stringify([value, hideIsolated, stops]);
    if (face === this.shown) return;
    this.shown = face;
    const reached = stops.findIndex((stop) => stop >= value);
    this.slider.max = String(stops.length - 1);
    this.slider.valueAsNumber = reached < 0 ? stops.length - 1 : reached;
    this.number.value = this.slider.ariaValueText = String(value);
    this.isolated.checked = hideIsolated;
    this.fillTrack();
  }

  private fillTrack(): void {
    const { slider } = this;
    slider.style.setProperty('--cut', `${(100 * slider.valueAsNumber) / (Number(slider.max) || 1)}%`);
  }
}

function tallyTexts(shown: Tally, all: Tally): [edges: string, nodes: string] {
  return [tallied(shown.edges, all.edges, 'edges'), `, ${tallied(shown.nodes, all.nodes, 'nodes')}`];
}

function input(type: string, name: string): HTMLInputElement {
  return Object.assign(element('input', ''), { type, ariaLabel: name });
}
