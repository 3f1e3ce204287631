import { BINARY } from './platform-types.js';
import type { ApiModel } from './schema.js';

const RESPONSE = {
  types: ['Response'],
  parameter: 1,
  chains: ['status', 'set', 'header', 'type', 'cookie', 'append', 'location'],
};

/** A file of handlers seldom imports Express. */
const AS_JSON = { call: ['json', 'jsonp'], when: ['.json('], serializer: 'json', configurable: true } as const;

export const ROUTES = ['get', 'post', 'put', 'patch', 'delete', 'all'];

/** Its setting `json replacer` applies to both. */
export const express: ApiModel = {
  name: 'Express',
  modules: ['express', 'express-serve-static-core'],
  boundaries: [
    { ...AS_JSON, on: RESPONSE },
    // A handler of errors has the error first.
    { ...AS_JSON, on: { ...RESPONSE, parameter: 2 } },
    {
      call: ['send'],
      on: { ...RESPONSE, callbacks: [...ROUTES, 'use'] },
      serializer: 'json',
      accepts: BINARY,
      configurable: true,
    },
  ],
};
