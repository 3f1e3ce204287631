import type { ApiModel } from './schema.js';

const EFFECTS = [
  'useEffect',
  'useLayoutEffect',
  'useInsertionEffect',
  'useIsomorphicLayoutEffect',
  'useIsomorphicEffect',
];
const alsoAsMembers = (...names: string[]): string[] => names.flatMap((name) => [name, `.${name}`]);

export const react: ApiModel = {
  name: 'React',
  modules: ['react', 'react-dom', 'react-dom/*', 'preact', 'preact/*'],
  ambient: ['use*', '.use*', 'React.*', '.current'],
  components: [
    {
      members: ['componentDidMount', 'componentDidUpdate', 'componentWillUnmount'],
      bases: ['Component', 'PureComponent', 'React.Component', 'React.PureComponent'],
      setup: ['componentDidMount', 'componentWillMount', 'UNSAFE_componentWillMount'],
      repeats: ['render', 'componentDidUpdate', '*componentWillReceiveProps'],
      teardown: ['componentWillUnmount'],
      declaresHooks: true,
      own: ['refs'],
      given: ['props', 'context'],
      whileAlive: ['setState', 'forceUpdate'],
    },
  ],
  hooks: [
    { call: alsoAsMembers(...EFFECTS), phase: 'effect', dependencies: 1, returnsCleanup: true },
    { call: alsoAsMembers('useState', 'useReducer'), phase: 'render' },
  ],
  creates: alsoAsMembers('useRef'),
  ownProperties: ['.current'],
  memoizes: alsoAsMembers('useMemo', 'useState', 'useCallback'),
  // React Native Navigation's.
  leaveHooks: ['componentDidDisappear'],
  slots: ['current'],
  roots: ['render', 'hydrate', 'hydrateRoot', '.render'],
};

/** Its modules give back a subscription, and have had no removers since 0.70. */
export const reactNative: ApiModel = {
  name: 'React Native',
  modules: ['react-native'],
  listeners: [
    {
      targets: ['AppState', 'Appearance', 'BackHandler', 'Dimensions', 'Keyboard', 'Linking', 'AccessibilityInfo'],
      add: ['addEventListener', 'addListener'],
      remove: ['removeEventListener', 'removeListener'],
      handleOnly: true,
    },
  ],
};
