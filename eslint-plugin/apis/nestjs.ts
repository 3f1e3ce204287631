import type { ApiModel } from './schema.js';

export const nestjs: ApiModel = {
  name: 'NestJS',
  modules: ['@nestjs/*'],
  components: [
    {
      decorators: ['WebSocketGateway'],
      setup: ['afterInit', 'onModuleInit'],
      repeats: ['handleConnection'],
      teardown: ['onModuleDestroy', 'onApplicationShutdown'],
    },
  ],
  phases: [{ kind: 'final', end: ['onModuleDestroy', 'onApplicationShutdown'] }],
  boundaries: [
    {
      decorators: ['Get', 'Post', 'Put', 'Patch', 'Delete', 'All'],
      path: ['()'],
      unless: ['Res', 'Response', 'Render', 'Redirect', 'UseInterceptors', 'SerializeOptions'],
      serializer: 'json',
      // An interceptor can also be set for the whole application.
      configurable: true,
    },
  ],
  // One instance serves all clients.
  roots: ['WebSocketGateway'],
};
