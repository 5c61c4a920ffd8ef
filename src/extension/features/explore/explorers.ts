// The host's part in exploring a picture: one client of the worker, and one link to the text, for each view.
import { RefusedEdit } from '../../../model/edit';
import type { ExploreRequest, MinimapMode } from '../../../protocol/explore';
import type { View } from '../../session/connected-views';
import type { Sender } from '../../session/session';
import { ExploreClient } from './client';
import { TextLink } from './text-link';

const MINIMAP_KEY = 'minimap';

const explorers = new Map<View, { client: ExploreClient; link: TextLink }>();

export async function explore(request: ExploreRequest, sender: Sender): Promise<void> {
  const { view, services, textColumn } = sender;
  if (request.kind === 'follow') return follow(sender, request.graphIndex);
  if (request.kind === 'rememberMinimap') return services.workspaceState.update(MINIMAP_KEY, request.mode);
  const explorer = explorers.get(view);
  if (!explorer) return;
  if (request.kind === 'mark') return explorer.link.mark(request.elements);
  if (request.kind === 'goToSource') {
    return explorer.link.goTo(request.element, textColumn).catch((error: unknown) => {
      if (!(error instanceof RefusedEdit)) throw error;
      view.post({ type: 'refused', reason: error.message });
    });
  }
  const { serial, question } = request;
  const answer = await explorer.client.ask(question.kind, 'answerQuestion', { question });
  view.post({ type: 'explore', news: { kind: 'answer', serial, answer } });
}

/** Frees all that exploring held for the view. */
export function stopExploring(view: View): void {
  const explorer = explorers.get(view);
  explorers.delete(view);
  explorer?.link.dispose();
  explorer?.client.dispose();
}

function follow({ view, session, services }: Sender, graphIndex: number): void {
  stopExploring(view);
  const client = new ExploreClient(session, graphIndex, services.workerOptions);
  explorers.set(view, { client, link: new TextLink(view, session, client) });
  const mode = services.workspaceState.get<MinimapMode>(MINIMAP_KEY, 'auto');
  view.post({ type: 'explore', news: { kind: 'minimap', mode } });
}
