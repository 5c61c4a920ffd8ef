import type { ViewColumn } from 'vscode';
import type { Services } from '../services';
import type { View } from './connected-views';
import type { Session } from './session';

/** The view that a message came from. */
export interface Sender {
  view: View;
  session: Session;
  services: Services;
  /** Where to open text, so that it does not cover the preview. */
  textColumn: ViewColumn;
}
