/** A file of its own, so that reading a flag or a setting loads no rule. */
export const PRESETS = ['recommended', 'gate', 'strict', 'all'] as const;

export type Preset = (typeof PRESETS)[number];
