import {
  CompletionItem,
  CompletionItemKind,
  CompletionList,
  MarkdownString,
  Range,
  SnippetString,
  type CompletionItemProvider,
} from 'vscode';
import SNIPPETS from '../../../../media/language/dot-snippets.json';
import type { Suggestion } from '../../../language/suggestions';
import type { LanguageClient } from './client';
import { at } from './providers';

/** After these a list opens by itself. After `[` or `,` one would take the Enter that was meant for a new line. */
export const TRIGGERS = ['=', ':', '"', '/', '<'];

const KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  attribute: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  color: CompletionItemKind.Color,
  node: CompletionItemKind.Variable,
  cluster: CompletionItemKind.Module,
  port: CompletionItemKind.Field,
  keyword: CompletionItemKind.Keyword,
  tag: CompletionItemKind.Struct,
};
const SUGGEST_VALUES = { command: 'editor.action.triggerSuggest', title: 'Suggest values' };

export function completionProvider(client: LanguageClient): CompletionItemProvider {
  return {
    async provideCompletionItems(document, position, token) {
      const completion = await client.ask('dotCompletion', document, at(document, position), token);
      if (!completion) return undefined;
      const { suggestions, isPartial } = completion;
      const replacing = new Range(...completion.range);
      if (!replacing.isSingleLine) return undefined;
      const range = { replacing, inserting: replacing.with({ end: position }) };
      const items = suggestions.map((suggestion, rank) => Object.assign(itemOf(suggestion, rank), { range }));
      // The manifest can give snippets only to a language id that it knows.
      const lacksSnippets =
        document.languageId !== 'dot' && suggestions.some(({ kind }) => kind === 'keyword');
      return new CompletionList(lacksSnippets ? [...items, ...snippetItems()] : items, isPartial);
    },
  };
}

function itemOf(
  { kind, label, text = label, closing, detail, help, color, hasValues }: Suggestion,
  rank: number,
): CompletionItem {
  const item = new CompletionItem({ label, description: detail }, KINDS[kind]);
  item.insertText = closing
    ? new SnippetString().appendText(text).appendTabstop(0).appendText(closing)
    : text;
  item.sortText = String(rank).padStart(4, '0');
  // The editor paints a swatch for a colour whose documentation is six hexadecimal digits.
  item.documentation = help ? new MarkdownString(help) : color?.length === 7 ? color : undefined;
  if (hasValues && text !== label) item.command = SUGGEST_VALUES;
  return item;
}

function snippetItems(): CompletionItem[] {
  return Object.entries(SNIPPETS).map(([description, { prefix, body }]) => {
    const item = new CompletionItem({ label: prefix, description }, CompletionItemKind.Snippet);
    item.insertText = new SnippetString(body.join('\n'));
    return item;
  });
}
