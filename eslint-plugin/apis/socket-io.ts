import type { ApiModel } from './schema.js';

export const socketIo: ApiModel = {
  name: 'socket.io',
  modules: ['socket.io-client'],
  resources: [{ start: ['io', 'connect'], kind: 'connection', release: ['.disconnect', '.close'] }],
  connectionEvents: ['disconnect', 'disconnecting'],
};
