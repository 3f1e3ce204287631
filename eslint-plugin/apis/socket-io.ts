import { BINARY } from './platform-types.js';
import type { ApiModel } from './schema.js';

export const socketIo: ApiModel = {
  name: 'socket.io',
  modules: ['socket.io-client'],
  resources: [{ start: ['io', 'connect'], kind: 'connection', release: ['.disconnect', '.close'] }],
  connectionEvents: ['disconnect', 'disconnecting'],
};

/** Its default parser writes JSON, with binary data beside it. A last argument that is a function is the acknowledgement. */
export const socketIoData: ApiModel = {
  name: 'socket.io data',
  modules: ['socket.io', 'socket.io-client'],
  boundaries: [
    {
      call: ['emit', 'emitWithAck'],
      on: {
        types: ['Server', 'Socket', 'Namespace'],
        values: ['io', 'connect', '.broadcast', '.volatile', '.sockets'],
        parameter: 0,
        callbacks: ['on'],
        chains: ['to', 'in', 'of', 'except', 'timeout', 'compress'],
      },
      argument: 1,
      rest: true,
      serializer: 'json',
      accepts: [...BINARY, 'Blob', 'File', 'Function'],
      configurable: true,
    },
  ],
};
