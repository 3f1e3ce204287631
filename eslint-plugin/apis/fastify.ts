import { ROUTES } from './express.js';
import { BINARY } from './platform-types.js';
import type { ApiModel } from './schema.js';

/** A route's response schema, or a serializer of the application, takes the place of `JSON.stringify`. */
const REPLY = {
  serializer: 'json',
  accepts: [...BINARY, '*Error', 'ReadableStream', 'Response'],
  configurable: true,
} as const;

export const fastify: ApiModel = {
  name: 'Fastify',
  modules: ['fastify', 'fastify-plugin'],
  boundaries: [
    {
      ...REPLY,
      call: ['send'],
      on: {
        types: ['FastifyReply'],
        parameter: 1,
        callbacks: ROUTES,
        chains: ['code', 'status', 'header', 'headers', 'type'],
      },
    },
    {
      ...REPLY,
      call: ROUTES,
      on: { types: ['FastifyInstance'], values: ['*astify'] },
      argument: 1,
      rest: true,
      path: ['()'],
    },
  ],
};
