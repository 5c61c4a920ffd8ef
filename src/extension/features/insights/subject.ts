// What an insights panel is about, and the form in which that outlives a reload of the window.
import { Uri } from 'vscode';
import type { InsightsSubject } from '../../../protocol/insights';
import type { InsightsChoices } from './runner';

export interface Subject {
  uri: Uri;
  choices: InsightsChoices;
}

export function subjectOf({ uri, choices: { category, attributes, reference } }: Subject): InsightsSubject {
  return {
    uri: uri.toString(),
    category,
    attributes: attributes?.toString(),
    reference: reference?.toString(),
  };
}

/** `state` is whatever the page last stored, if anything. */
export function restoredSubject(state: unknown): Subject | undefined {
  const stored = (state as { subject?: Partial<InsightsSubject> } | undefined)?.subject;
  const [uri, attributes, reference] = [stored?.uri, stored?.attributes, stored?.reference].map((text) =>
    typeof text === 'string' ? Uri.parse(text) : undefined,
  );
  return uri && { uri, choices: { category: stored?.category, attributes, reference } };
}
