import type { ApiModel } from './schema.js';

export const bullmq: ApiModel = {
  name: 'BullMQ',
  modules: ['bullmq'],
  boundaries: [
    { call: ['add'], on: { types: ['Queue'] }, argument: 1, serializer: 'json' },
    { call: ['addBulk'], on: { types: ['Queue'] }, path: ['[]', 'data'], serializer: 'json' },
    { call: ['updateData', 'updateProgress'], on: { types: ['Job'] }, serializer: 'json' },
    { call: ['Worker'], argument: 1, path: ['()'], serializer: 'json' },
  ],
};
