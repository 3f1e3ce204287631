import { SourceCode } from 'eslint';

/** The methods by which ESLint drives a language's source code. Its typings leave them out of `SourceCode`. */
interface Driven extends SourceCode {
  finalize(): void;
  getInlineConfigNodes(): { value: string }[];
}

/** A file as our rules need it, without the work that ESLint does for other rules. Its nodes must have their `parent`. */
export class BeanSourceCode extends (SourceCode as unknown as new (config: object) => Driven) {
  /** Every rule starts from `Program`, so neither a walk nor code path analysis is wanted. */
  override traverse(): ReturnType<SourceCode['traverse']> {
    return [{ type: 'visit', kind: 1, target: this.ast, phase: 1, args: [this.ast] }] as never;
  }

  /** Declaring the globals would analyse the scopes of every file. */
  override finalize(): void {}
}
