import { beansOf, type Bean } from '../../eslint-plugin/analysis/classes/bean.js';
import { lazy } from '../../eslint-plugin/analysis/lazy.js';
import { textOf } from '../../eslint-plugin/analysis/syntax/source-file.js';
import { namedType } from '../../eslint-plugin/analysis/types/named-types.js';
import { isRefusal } from '../../eslint-plugin/fixes/members/outcome.js';
import { describeFile } from '../../eslint-plugin/introspect/describe.js';
import type { PropertyDescription } from '../../eslint-plugin/introspect/schema.js';
import { declaredPropertiesOf } from '../../eslint-plugin/model/declared-properties.js';
import { accessorsOfProperty, type Property } from '../../eslint-plugin/model/properties.js';
import type { DocumentModel } from '../document-model.js';
import type { BeanParams, EditResult, Sheet, SheetRow, SheetValue, ValueEditor } from '../protocol.js';
import { editBean, requestedBean } from './bean-requests.js';
import { givesValue } from './generators/sheet/construction-run.js';
import type { Editor } from './generators/sheet/editors.js';
import { editedProperty, rowOf, setDefault } from './generators/sheet/property-sheet.js';

function describeEditor(editor: Editor): ValueEditor {
  if (editor.kind === 'list') return { kind: 'list', item: describeEditor(editor.item) };
  if (editor.kind === 'choice')
    return { kind: 'choice', choices: editor.choices.map(({ label }) => ({ label, value: label })) };
  return { kind: editor.kind === 'number' && editor.words.length > 0 ? 'text' : editor.kind };
}

function describeRow(
  model: DocumentModel,
  property: Property,
  described: PropertyDescription,
  isDefault: boolean,
): SheetRow {
  const { name, displayName, description, type, expert, inheritedFrom } = described;
  const { start, editor, value } = rowOf(property);
  const { nameNode } =
    property.field ?? accessorsOfProperty(property)[0]?.member ?? declaredPropertiesOf(property.bean).get(name)!;
  return {
    name,
    displayName,
    description,
    type: described.declared?.valueType ?? type,
    expert,
    isDefault,
    inheritedFrom,
    editor: isRefusal(editor) ? null : describeEditor(editor),
    readOnlyReason: isRefusal(editor) ? editor.refused : null,
    value: value ?? null,
    source: start.node ? textOf(start.node) : null,
    location: model.locationOf(start.node ?? nameNode),
  };
}

function customizerOf(model: DocumentModel, bean: Bean, name: string): Sheet['customizer'] {
  const type = namedType(name, [], bean.nameNode);
  return { name, location: type.kind === 'object' && type.bean ? model.locationOf(type.bean.nameNode) : null };
}

const descriptionOf = lazy(describeFile);

export function sheet(model: DocumentModel, params: BeanParams): Sheet | null {
  const bean = requestedBean(model, params);
  if (!bean) return null;
  const { name, displayName, description, customizer, defaultProperty, properties } = descriptionOf(model.file).beans[
    beansOf(model.file).indexOf(bean)
  ]!;
  return {
    version: model.version,
    name,
    displayName,
    description,
    location: model.locationOf(bean.nameNode),
    customizer: customizer === null ? null : customizerOf(model, bean, customizer),
    rows: properties.flatMap((described) => {
      const property = described.hidden || described.partOf ? undefined : editedProperty(bean, described.name);
      if (!property || (property.write && !givesValue(property))) return [];
      return describeRow(model, property, described, described.name === defaultProperty);
    }),
  };
}

export function setProperty(
  model: DocumentModel,
  params: BeanParams & { property: string; value: SheetValue },
): EditResult {
  return editBean(model, params, (bean) => setDefault(bean, params.property, params.value));
}
