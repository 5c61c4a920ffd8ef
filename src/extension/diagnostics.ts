import { Diagnostic, DiagnosticSeverity, Range } from 'vscode';
import type { Diagnosis } from '../protocol/worker';

const fixes = new WeakMap<Diagnostic, Diagnosis['fix']>();

export function fixOf(diagnostic: Diagnostic): Diagnosis['fix'] {
  return fixes.get(diagnostic);
}

export function toDiagnostic({ range, message, severity, fix }: Diagnosis): Diagnostic {
  const { Error, Warning, Hint } = DiagnosticSeverity;
  const level = { error: Error, warning: Warning, hint: Hint }[severity];
  const diagnostic = Object.assign(new Diagnostic(new Range(...range), message, level), {
    source: 'Graphwright',
  });
  fixes.set(diagnostic, fix);
  return diagnostic;
}
