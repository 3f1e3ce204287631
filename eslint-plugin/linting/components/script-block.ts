/** The content of a `<script>` at the top level of a single-file component. */
export interface ScriptBlock {
  readonly start: number;
  /** Where `</script` begins. */
  readonly end: number;
  /** The `lang` attribute. */
  readonly lang: string | undefined;
}

/** Gives the blocks in the order of the text. Throws a `ParsingError` when broken markup could hide one. */
export type FindScripts = (text: string) => ScriptBlock[];
