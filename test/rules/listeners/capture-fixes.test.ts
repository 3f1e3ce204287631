import assert from 'node:assert/strict';
import { lint } from '../../support/lint.js';

const ADD = `window.addEventListener('focus', onFocus, true);`;
const REMOVE = `window.removeEventListener('focus', onFocus);`;
const element = (hook: string) =>
  `function onFocus() {}\nexport class Box extends HTMLElement { ${hook} ${ADD} } disconnectedCallback() { ${REMOVE} } }`;
const effect = (cleanup: string) => `export function useFocus(onFocus) {
  const added = useRef(false);
  useEffect(() => {
    if (onFocus && !added.current) { ${ADD} added.current = true; }
    return () => { ${REMOVE} ${cleanup} };
  }, [onFocus]);
}`;

function fixOf(code: string) {
  const findings = lint(code, { rule: 'matching-listener-removal', file: 'case.js' });
  assert.deepEqual(
    findings.map(({ messageId }) => messageId),
    ['capture'],
  );
  return findings[0]!.fix ? 'fix' : findings[0]!.suggestions?.map(({ messageId }) => messageId).join();
}

describe('a removal with another capture flag', () => {
  it('is fixed where the listener is added again', () => {
    assert.equal(fixOf(element('connectedCallback() {')), 'fix');
    assert.equal(fixOf(effect('added.current = false;')), 'fix');
  });

  it('gets only a suggestion where the targets merely share a name', () => {
    const [add, remove] = [ADD, REMOVE].map((call) => `(box) { ${call.replace('window', 'box')} }`);
    assert.equal(fixOf(`function onFocus() {}\nexport class Ring { watch${add} forget${remove} }`), 'useSameCapture');
  });

  it('gets only a suggestion where a working removal would end the listener for good', () => {
    assert.equal(fixOf(element('constructor() { super();')), 'matchAdd');
    assert.equal(fixOf(effect('')), 'matchAdd');
  });
});
