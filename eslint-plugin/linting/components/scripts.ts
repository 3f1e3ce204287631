// Loads the parsers of every kind of component, for callers that cannot wait for one.
import type TypeScript from 'typescript';
import { COMPONENT_ENDINGS, componentReader } from './component.js';

export const readComponent = await componentReader(COMPONENT_ENDINGS);

export interface Script {
  readonly code: string;
  /** `Unknown` where the file's ending tells. */
  readonly kind: TypeScript.ScriptKind;
}

/** What TypeScript is to parse for a file. */
export function scriptOf({ ScriptKind }: typeof TypeScript, path: string, text: string): Script {
  const { JSX, TS, TSX, Unknown } = ScriptKind;
  try {
    const component = readComponent(path, text);
    if (!component) return { code: text, kind: Unknown };
    return { code: component.code, kind: { jsx: JSX, ts: TS, tsx: TSX }[component.language] };
  } catch {
    // The fault is reported when the component itself is checked.
    return { code: '', kind: TS };
  }
}

/** Lets a tsconfig include components. */
export function extraEndings({ ScriptKind }: typeof TypeScript): TypeScript.FileExtensionInfo[] {
  return COMPONENT_ENDINGS.map((extension) => ({ extension, isMixedContent: false, scriptKind: ScriptKind.Deferred }));
}
