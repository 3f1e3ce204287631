import * as vscode from 'vscode';

// A tree's row can only be coloured and badged as a file is, so its look is spelt out as the URI of one.
const SCHEME = 'beans-outline';

export function badgeUri(findings: readonly vscode.Diagnostic[], inherited: boolean): vscode.Uri | undefined {
  if (findings.length === 0) return inherited ? vscode.Uri.from({ scheme: SCHEME, path: '/inherited' }) : undefined;
  const isError = findings.some(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
  return vscode.Uri.from({ scheme: SCHEME, path: `/${isError ? 'error' : 'warning'}/${findings.length}` });
}

export function registerBadges(): vscode.Disposable {
  return vscode.window.registerFileDecorationProvider({
    provideFileDecoration({ scheme, path }) {
      if (scheme !== SCHEME) return undefined;
      const [, look, count] = path.split('/');
      if (look === 'inherited') return { badge: '↑', color: new vscode.ThemeColor('list.deemphasizedForeground') };
      return { badge: Number(count) > 9 ? '9+' : count, color: new vscode.ThemeColor(`list.${look}Foreground`) };
    },
  });
}
