import type { ApiModel } from './schema.js';

const LOADERS = ['getServerSideProps', 'getStaticProps'];

export const next: ApiModel = {
  name: 'Next.js',
  modules: ['next', 'next/server'],
  boundaries: [
    { call: ['NextResponse.json'], serializer: 'json' },
    {
      call: ['json', 'send'],
      on: { types: ['NextApiResponse'], chains: ['status'] },
      serializer: 'json',
      accepts: ['Buffer'],
    },
    // A compiler plugin, such as superjson's, can wrap them.
    { exports: LOADERS, when: LOADERS, path: ['()', 'props'], serializer: 'plain', configurable: true },
  ],
};
