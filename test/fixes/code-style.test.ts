import assert from 'node:assert/strict';
import * as parser from '@typescript-eslint/parser';
import fc from 'fast-check';
import { beansOf } from '../../eslint-plugin/analysis/classes/bean.js';
import { privateField, stringLiteral, styleOf } from '../../eslint-plugin/fixes/code-style.js';
import { openText } from '../../eslint-plugin/model/open-file.js';

const open = (text: string, path = 'a.ts') => openText(parser, path, text);

describe('code style', () => {
  it('takes quotes from code, not from comments, templates or JSX attributes', () => {
    assert.equal(styleOf(open("// it's 'a'\nf(\"a\", `'b' 'c'`);")).quote, '"');
    assert.equal(styleOf(open('f(\'a\', <a b="c" d="e" />);', 'a.tsx')).quote, "'");
  });

  it('takes semicolons from whole statements', () => {
    assert.equal(styleOf(open('const a = 1\n;[b] = c')).semicolons, false);
    assert.equal(styleOf(open('for (const a of b) for (const c of a) { f(c); }')).semicolons, true);
  });

  it('finds the indentation of a file that has no block', () => {
    assert.equal(styleOf(open('interface B {\n\tx: 1;\n}\nclass A {}')).indent, '\t');
  });

  it('names a private field as the others are named', () => {
    const named = (members: string, path?: string) => {
      const { modifier, name } = privateField(beansOf(open(`class A { ${members} }`, path))[0], 'size');
      return modifier + name;
    };
    assert.equal(named('x = 1'), '#size');
    assert.equal(named('private constructor() {} __brand__ = 1; #x = 1'), '#size');
    assert.equal(named('private _x = 1'), 'private _size');
    assert.equal(named('m_x = 1'), 'private m_size');
    assert.equal(named('private x = 1; f() { return this.size }'), 'private size2');
    assert.equal(named('constructor() { this.size_ = 1 }', 'a.js'), 'size2_');
  });

  it('writes any text as a literal that means that text, and that cannot end a script element', () => {
    const unit = fc.constantFrom(...'\'"`\\\n\r\u2028\ud800/a', '${x}', '</script>', '<!--');
    for (const file of [open('f("a")'), open("f('a')")]) {
      const staysText = (text: string) => {
        const literal = stringLiteral(file, text);
        return new Function(`return ${literal}`)() === text && !/<\/script|<!--|\n/.test(literal);
      };
      fc.assert(fc.property(fc.string({ unit }), staysText), { seed: 7, numRuns: 300 });
    }
  });
});
