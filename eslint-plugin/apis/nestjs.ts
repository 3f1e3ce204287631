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
  // One instance serves all clients.
  roots: ['WebSocketGateway'],
};
