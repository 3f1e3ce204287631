import * as vscode from 'vscode';
import { ToolboxRequest } from '../../server/protocol.js';
import type { LanguageServer } from '../language-server.js';
import { Refresher } from '../refresher.js';
import { beanIcon } from '../tree-items.js';
import { byFolder, labelOf, summaryOf, toolsIn, type Tool } from './folders.js';

type Item = vscode.QuickPickItem & { tool: Tool };

/** In a quick pick, `$(name)` would be drawn as an icon. */
const asText = (text: string): string => text.replaceAll('$(', '\\$(');

function itemOf(tool: Tool, pathOf: (uri: string) => string): Item {
  const { bean } = tool;
  const { uri, range } = bean.location;
  const name = labelOf(bean) === bean.name ? '' : bean.name;
  return {
    tool,
    label: asText(labelOf(bean)),
    description: asText([name, `${pathOf(uri)}:${range.start.line + 1}`, summaryOf(bean)].filter(Boolean).join(' · ')),
    iconPath: beanIcon(bean.icon, vscode.Uri.parse(uri)),
  };
}

/** Has the user choose among all the beans, by name or path. The list grows while the workspace is indexed. */
export function pickBean(server: LanguageServer, pathOf: (uri: string) => string): Promise<Tool | undefined> {
  const pick = vscode.window.createQuickPick<Item>();
  Object.assign(pick, {
    placeholder: 'Find a bean by its name or path',
    matchOnDescription: true,
    keepScrollPosition: true,
    busy: true,
  });

  async function load(): Promise<void> {
    const { beans, complete } = await server.request(ToolboxRequest, {});
    const active = pick.activeItems[0]?.tool.id;
    pick.busy = !complete;
    pick.items = toolsIn(byFolder(beans, pathOf)).map((tool) => itemOf(tool, pathOf));
    if (active) pick.activeItems = pick.items.filter(({ tool }) => tool.id === active);
  }

  let subscriptions: vscode.Disposable;
  return new Promise<Tool | undefined>((resolve, reject) => {
    const refresher = new Refresher(load, reject, 500);
    subscriptions = vscode.Disposable.from(
      pick,
      refresher,
      server.onDidChangeToolbox(() => pick.busy && refresher.schedule()),
      pick.onDidAccept(() => pick.selectedItems[0] && resolve(pick.selectedItems[0].tool)),
      pick.onDidHide(() => resolve(undefined)),
    );
    pick.show();
    void refresher.now();
  }).finally(() => void subscriptions.dispose());
}
