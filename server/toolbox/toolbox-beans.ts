import type { Range } from 'vscode-languageserver-protocol';
import { beansOf } from '../../eslint-plugin/analysis/classes/bean.js';
import { describeFile } from '../../eslint-plugin/introspect/describe.js';
import { viewOf } from '../../eslint-plugin/introspect/view.js';
import type { DocumentModel } from '../document-model.js';
import type { ToolboxBean } from '../protocol.js';

export interface IndexedBean extends ToolboxBean {
  /** Of the whole class. */
  extent: Range;
}

/** The classes of a file that have a name to be listed under. */
export function toolboxBeansOf(model: DocumentModel): IndexedBean[] {
  const beans = beansOf(model.file);
  return describeFile(model.file)
    .beans.map(viewOf)
    .flatMap(({ name, displayName, description, documentation, icon, tagged, ...bean }, at) => {
      const { node, nameNode } = beans[at]!;
      if (nameNode === node && node.parent.type !== 'ExportDefaultDeclaration') return [];
      const counts = { properties: bean.properties.length, events: bean.events.length };
      return {
        name,
        displayName,
        description,
        documentation,
        icon,
        tagged,
        ...counts,
        location: model.locationOf(nameNode),
        extent: model.rangeOf(node),
      };
    });
}
