import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'a socket that its maker closes',
    file: 'case.js',
    code: code`
      export class Link {
        onData = () => {};
        onOpen = () => {};
        connect() {
          this.socket = new Socket();
          this.socket.on('open', this.onOpen);
          this.socket.on('data', this.onData);
          this.socket.on('close', this.onData);
        }
        disconnect() {
          this.socket.off('data', this.onData);
          this.socket.off('close', this.onData);
          this.socket.terminate();
        }
      }
    `,
  },
] satisfies Case[];
