import type { HostToInsights, InsightsSubject, InsightsToHost } from '../../src/protocol/insights';
import { connectToHost } from '../vscode-api';

type State = { subject: InsightsSubject; tab: number };

export const { post, onMessage, stored, store } = connectToHost<InsightsToHost, HostToInsights, State>();
