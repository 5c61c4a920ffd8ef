import { Diagnostic, DiagnosticSeverity, Range } from 'vscode';
import type { Diagnosis } from '../protocol/worker';

export function toDiagnostic({ range, message, severity }: Diagnosis): Diagnostic {
  const { Error, Warning, Hint } = DiagnosticSeverity;
  const level = { error: Error, warning: Warning, hint: Hint }[severity];
  return Object.assign(new Diagnostic(new Range(...range), message, level), { source: 'Graphwright' });
}
