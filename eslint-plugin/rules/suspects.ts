/** The part of a rule's `meta` by which `strict` and `all` ask for the findings that lack the evidence of a bug. */
export function suspectsOption(description: string): {
  options: { suspects: { type: 'boolean'; description: string } };
  defaults: { suspects: boolean };
  presetOptions: { strict: { suspects: true } };
} {
  return {
    options: { suspects: { type: 'boolean', description } },
    defaults: { suspects: false },
    presetOptions: { strict: { suspects: true } },
  };
}
