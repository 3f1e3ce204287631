import type { ApiModel } from './schema.js';

const MESSAGE = { argument: 1, rest: true, serializer: 'clone' } as const;

export const electron: ApiModel = {
  name: 'Electron',
  modules: ['electron', 'electron/*'],
  boundaries: [
    { ...MESSAGE, call: ['send', 'sendSync', 'sendToHost', 'invoke'].map((name) => `ipcRenderer.${name}`) },
    { ...MESSAGE, call: ['send'], on: { types: ['WebContents'], values: ['.webContents', '.sender'] } },
    { ...MESSAGE, call: ['reply'], on: { types: ['IpcMainEvent'], parameter: 0, callbacks: ['on', 'once'] } },
    { call: ['ipcMain.handle', 'ipcMain.handleOnce'], argument: 1, path: ['()'], serializer: 'clone' },
  ],
};
