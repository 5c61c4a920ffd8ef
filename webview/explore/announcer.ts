import { element } from '../ui/dom';

/** Says things to a screen reader. Of several said at once, it hears the last. */
export class Announcer {
  readonly region = element('div', 'announcer');

  constructor() {
    this.region.ariaLive = 'polite';
    this.region.ariaAtomic = 'true';
  }

  /** A new element is read out even if its text is that of the last. */
  say(text: string): void {
    this.region.replaceChildren(element('div', '', text));
  }
}
