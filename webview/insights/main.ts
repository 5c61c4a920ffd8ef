import '@vscode/codicons/dist/codicon.css';
import '../../media/styles/page.css';
import '../../media/styles/insights.css';
import '../../media/styles/figures.css';
import { decode } from '../../src/protocol/encoded';
import type { Findings, InsightsState } from '../../src/protocol/insights';
import { element, setText } from '../ui/dom';
import { icon } from '../ui/icons';
import { onMessage, post, store } from './host';
import { createPages, type InsightsData } from './pages';
import { createTabs } from './tabs';

const pages = createPages();
const summary = Object.assign(element('div', 'summary'), { role: 'status' });
const problem = element('span', '');
const banner = Object.assign(element('div', 'problem', icon('warning'), problem), {
  role: 'alert',
  hidden: true,
});
const main = element('main', '', ...pages.map(({ page }) => page.element));
const known: Partial<Omit<InsightsData, 'state'>> = {};

function showHeading({ isWorking, problem: cause }: InsightsState, findings?: Findings): void {
  main.ariaBusy = `${isWorking}`;
  const size = findings && `${findings.size}${findings.threshold ? ` at ${findings.threshold}` : ''}`;
  setText(summary, size ?? (isWorking ? 'Reading…' : ''));
  const staleness = findings ? ' The figures are those of the last text that could be read.' : '';
  setText(problem, cause ? cause + staleness : (findings?.attributesProblem ?? ''));
  banner.hidden = !problem.textContent;
}

onMessage((message) => {
  if (message.type === 'subject') store({ subject: message.subject });
  if (message.type === 'findings') known.findings = decode(message.bytes);
  if (message.type === 'overlap')
    known.overlap = { result: decode(message.bytes), ids: known.findings?.ids ?? [] };
  // Figures are always followed by a state.
  if (message.type !== 'state') return;
  const { state } = message;
  const { findings, overlap } = known;
  showHeading(state, findings);
  if (findings) for (const { update } of pages) update({ state, findings, overlap });
});

const tabs = createTabs(pages.map(({ page }) => ({ title: page.title, page: page.element })));
document.body.append(element('header', '', tabs, summary), banner, main);
post({ type: 'ready' });
