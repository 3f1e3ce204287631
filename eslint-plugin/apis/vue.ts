import type { ApiModel } from './schema.js';

const TEARDOWNS = { 2: ['beforeDestroy', 'destroyed'], 3: ['beforeUnmount', 'unmounted'] };

const OPTIONS = {
  form: 'options',
  members: ['mounted', 'beforeMount', 'created', 'activated', 'beforeDestroy', ...TEARDOWNS[3]],
  setup: ['mounted', 'beforeMount', 'created', 'beforeCreate'],
  repeats: ['updated', 'beforeUpdate', 'activated'],
  own: ['$el', '$refs'],
  given: ['$*'],
  inputs: ['props', 'inject'],
  methodsOption: 'methods',
  mixinsOption: 'mixins',
} as const;

export const vue: ApiModel = {
  name: 'Vue',
  modules: ['vue', '@vue/*', '#imports', '#app', 'vue-class-component', 'vue-property-decorator'],
  ambient: ['on*', 'watch*Effect', 'define*', 'use*', 'Vue', 'Vue.*', '.$on', '.$once'],
  listeners: [{ add: ['$on'], remove: ['$off'], once: ['$once'] }],
  components: [
    // A file seldom shows its version, so either's hooks count. A fix writes those of Vue 2 only on these signs.
    {
      ...OPTIONS,
      calls: ['Vue', 'Vue.*', 'extend', 'component', '.$on', '.$once'],
      teardown: [...TEARDOWNS[2], ...TEARDOWNS[3]],
    },
    { ...OPTIONS, teardown: [...TEARDOWNS[3], ...TEARDOWNS[2]] },
  ],
  hooks: [
    { call: ['onMounted', 'onBeforeMount'], phase: 'setup', undoneBy: 'onUnmounted' },
    { call: ['onActivated'], phase: 'setup', undoneBy: 'onDeactivated' },
    { call: ['onUnmounted', 'onBeforeUnmount', 'onScopeDispose', 'onDeactivated'], phase: 'teardown' },
    { call: ['watchEffect', 'watchPostEffect', 'watchSyncEffect'], phase: 'watch', cleanupParameter: 0 },
    { call: ['watch'], phase: 'watch', callback: 1, cleanupParameter: 2 },
    { call: ['onUpdated', 'onBeforeUpdate'], phase: 'watch' },
    { call: ['onWatcherCleanup'], phase: 'cleanup' },
  ],
  properties: [
    { kind: 'input', decorators: ['Prop'], initialOption: 'default', typeOption: 'type' },
    { kind: 'ref', calls: ['ref', 'shallowRef'], types: ['Ref', 'ShallowRef'], initial: 0, value: '.value' },
    { kind: 'computed', calls: ['computed'], types: ['ComputedRef'], readonly: true },
  ],
  emitters: [{ add: '$on', remove: '$off', emit: ['$emit'], decorators: ['Emit'], hyphenates: true }],
  values: [
    { from: ['reactive', 'readonly'], is: 'Proxy', deep: true },
    { from: ['shallowReactive', 'shallowReadonly'], is: 'Proxy' },
    { from: ['ref'], at: 'value', is: 'Proxy', deep: true },
  ],
  unproxied: ['markRaw', 'shallowRef'],
  creates: ['ref', 'shallowRef', 'useTemplateRef'],
  proxies: ['reactive', 'shallowReactive', 'readonly', 'shallowReadonly', 'ref'],
  shares: ['inject', 'defineProps', 'use*'],
  leaveHooks: ['beforeRouteLeave'],
  slots: ['value', '$refs'],
  roots: ['createApp', 'createSSRApp'],
  componentCalls: ['defineProps', 'defineEmits', 'defineModel', 'defineExpose'],
};
