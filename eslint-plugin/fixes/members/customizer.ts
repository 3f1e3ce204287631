import type { Bean } from '../../analysis/classes/bean.js';
import { isClass } from '../../analysis/syntax/ast.js';
import type { UnfitCustomizer } from '../../model/customizers.js';
import { privateField, styleOf } from '../code-style.js';
import type { Edit } from '../edit.js';
import { changeSupport } from './change-support.js';
import { editsFor, methodLines, wiringFieldLines, type Additions } from './declarations.js';
import { isRefusal } from './outcome.js';

/** Gives a customizer the methods that it lacks. Nothing where that would not make it fit. */
export function completeCustomizer(bean: Bean, { customizer, missing }: UnfitCustomizer): Edit[] | undefined {
  const { file, node } = customizer;
  if (file !== bean.file || missing.includes('constructor') || (isClass(node) && node.declare)) return undefined;
  const parts: Additions[] = [];
  if (missing.includes('setObject')) {
    if (!bean.node.id || bean.node.typeParameters) return undefined;
    const field = ['bean', 'edited', 'target']
      .map((name) => privateField(customizer, name))
      .find(({ name }) => !/\d/.test(name));
    if (!field) return undefined;
    const type = `${bean.name} | undefined`;
    const result = styleOf(file).typescript ? 'void' : undefined;
    const body = [`this.${field.name} = bean;`];
    parts.push({
      fields: wiringFieldLines(file, { ...field, type }),
      methods: [methodLines(file, { name: 'setObject', parameters: [['bean', bean.name]], result, body })],
    });
  }
  if (missing.includes('listeners')) {
    const support = changeSupport(customizer, 'bound');
    if (isRefusal(support) || !support.methods) return undefined;
    parts.push(support);
  }
  return editsFor(customizer, ...parts);
}
