import { format, resolveConfig } from 'prettier';

export default {
  configEmoji: [
    ['recommended', '✅'],
    ['gate', '🚦'],
    ['strict', '🔒'],
  ],
  ignoreConfig: ['all', 'legacy-recommended', 'legacy-gate', 'legacy-strict', 'legacy-all'],
  pathRuleDoc: 'rules-docs/{name}.md',
  ruleDocTitleFormat: 'name',
  ruleListSplit: 'meta.docs.family',
  ruleListColumns: ['name', 'description', 'configsError', 'configsWarn', 'fixable', 'hasSuggestions'],
  postprocess: async (content, filepath) => format(content, { ...(await resolveConfig(filepath)), filepath }),
};
