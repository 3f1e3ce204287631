import { code, type Case } from '../../support/cases.js';

const heap = (add: string): Pick<Case, 'file' | 'code'> => ({
  file: 'case.js',
  code: code`
    export class Heap {
      items = [];
      size = 0;
      add(item) { ${add} }
      reset() { for (let i = 1; i <= this.size; i++) this.items[i].reset(); }
    }
  `,
});

export default [
  {
    name: 'a loop that pads a list up to the index',
    file: 'case.js',
    code: code`
      export class Levels {
        rows = [];
        setRow(index, row) {
          while (this.rows.length < index) this.rows.push(null);
          this.rows[index] = row;
        }
      }
    `,
  },
  {
    name: 'a test that pads a list up to the index',
    file: 'case.js',
    code: code`
      export class Levels {
        rows = [];
        setRow(index, row) {
          if (this.rows.length < index) this.rows.push(...new Array(index - this.rows.length));
          this.rows[index] = row;
        }
      }
    `,
  },
  { name: 'a heap that raises its size in the index', ...heap('this.items[++this.size] = item;') },
  { name: 'a heap that raises its size first', ...heap('this.size++; this.items[this.size] = item;') },
  { name: 'a heap that raises its size last', ...heap('this.items[this.size + 1] = item; this.size++;') },
  {
    name: 'a list that is filled from 0',
    ...heap('this.items[this.size++] = item;'),
    findings: [{ messageId: 'pastEnd' }],
  },
  {
    name: 'a getter that hands out the other list',
    file: 'case.js',
    code: code`
      export class Tabs {
        get shown() { return this.panels; }
        get shownCount() { return this.shown.length; }
        get first() { return this.shown[0]; }
        get panelCount() { return this.panels.length; }
        getPanel(index) {
          if (index < 0 || index >= this.shown.length) return null;
          return this.panels[index];
        }
      }
    `,
  },
  {
    name: 'a comparison that is the result of another branch',
    file: 'case.js',
    code: `export class Calculator { run(sign, left, right) { switch (sign) { case '<': return left < right; case '.': return left[right]; } } }`,
  },
  {
    name: 'a neighbour that is bounded by way of an equal value',
    file: 'case.js',
    code: code`
      export class Tabs {
        tabs = [];
        close(index) {
          if (index < 0 || index >= this.tabs.length) throw new RangeError('No such tab');
          if (index === this.selected.value && this.selected.value + 1 < this.tabs.length) this.tabs[index + 1].show();
          this.tabs.splice(index, 1);
        }
      }
    `,
  },
  {
    name: 'the child before which another is inserted',
    file: 'case.js',
    code: code`
      export class Bar {
        move(item, index) {
          if (index > this.root.children.length) return;
          this.root.insertBefore(item, this.root.children[index]);
          if (item.isNew) this.build(item, this.root.children[index]);
        }
      }
    `,
  },
  {
    name: 'a guard with the length on its left',
    file: 'case.js',
    code: code`
      export class Table {
        nameOf(index) {
          if (this.columns.length < index) return '';
          return this.columns[index].name;
        }
      }
    `,
    findings: [{ messageId: 'pastEnd', message: 'Use `this.columns.length <= index`.' }],
  },
  {
    name: 'a first entry that only holds the place',
    file: 'case.js',
    code: code`
      export class Styles {
        styles = [null];
        add(style) { return this.styles.push(style) - 1; }
        getStyle(index) {
          if (index <= 0 || index >= this.styles.length) throw new RangeError('No such style.');
          return this.styles[index];
        }
      }
    `,
  },
  {
    name: 'a first entry that is not like the rest',
    file: 'case.js',
    code: code`
      export class Polygon {
        constructor(outline, holes) { this.rings = [outline, ...holes]; }
        removeRing(index) {
          if (index <= 0 || index >= this.rings.length) return false;
          this.rings.splice(index, 1);
          return true;
        }
      }
    `,
  },
  {
    name: 'a setter that may append, and refuses only a gap',
    file: 'case.js',
    code: code`
      export class Gradient {
        stops = [];
        setStop(index, colour) {
          if (index < 0 || index > this.stops.length) throw new RangeError('That would leave a gap.');
          this.stops[index] = colour;
        }
      }
    `,
  },
] satisfies Case[];
