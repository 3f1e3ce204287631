import { BINARY } from './platform-types.js';
import type { ApiModel } from './schema.js';

const RESPONSE = {
  types: ['Response'],
  parameter: 1,
  chains: ['status', 'set', 'header', 'type', 'cookie', 'append', 'location'],
};

export const ROUTES = ['get', 'post', 'put', 'patch', 'delete', 'all'];

/** Its setting `json replacer` applies to both. */
export const express: ApiModel = {
  name: 'Express',
  modules: ['express', 'express-serve-static-core'],
  boundaries: [
    // A file of handlers seldom imports Express.
    { call: ['json', 'jsonp'], on: RESPONSE, when: ['.json('], serializer: 'json', configurable: true },
    {
      call: ['send'],
      on: { ...RESPONSE, callbacks: [...ROUTES, 'use'] },
      serializer: 'json',
      accepts: BINARY,
      configurable: true,
    },
  ],
};
