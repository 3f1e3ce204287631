import { code, type Case } from '../../support/cases.js';

export default [
  {
    name: 'a socket that its maker closes',
    file: 'case.js',
    code: code`
      export class Link {
        onData = () => {};
        onOpen = () => {};
        connect() {
          this.socket = new Socket();
          this.socket.on('open', this.onOpen);
          this.socket.on('data', this.onData);
          this.socket.on('close', this.onData);
        }
        disconnect() {
          this.socket.off('data', this.onData);
          this.socket.off('close', this.onData);
          this.socket.terminate();
        }
      }
    `,
  },
  {
    name: 'a map of events beside a listener that is removed by name',
    file: 'case.js',
    code: code`
      export class Overlay {
        onAdd(map) { map.on('move', this.draw, this); map.on({ resize: this.fit }, this); }
        onRemove(map) { map.off('move', this.draw, this); map.off('resize', this.fit, this); }
        draw() {}
        fit() {}
      }
    `,
  },
  {
    name: 'a removal by context in the opposite method',
    file: 'case.js',
    code: code`
      import { input } from 'engine';
      export class Stick {
        onEnable() { input.on('keydown', this.steer, this); }
        onDisable() { input.targetOff(this); }
        onDestroy() { this.angle = 0; }
        steer() {}
      }
    `,
  },
  {
    name: 'the function that onMount returns is the teardown',
    file: 'case.js',
    code: code`
      import { onMount } from 'svelte';
      export function useClock(tick) {
        onMount(() => {
          const timer = setInterval(tick, 1000);
          document.addEventListener('visibilitychange', tick);
          return () => {
            clearInterval(timer);
          };
        });
      }
    `,
    findings: [
      {
        messageId: 'forgotten',
        message: "onMount's cleanup",
        fixes: ["document.removeEventListener('visibilitychange', tick);"],
      },
    ],
  },
  {
    name: 'a source that has no remover gets no fix',
    file: 'case.js',
    code: code`
      import { useEffect } from 'react';
      import { AppState } from 'react-native';
      export function useAppState(show) {
        useEffect(() => {
          AppState.addEventListener('change', (state) => show(state));
        }, [show]);
      }
    `,
    findings: [{ messageId: 'noTeardown', fixes: [] }],
  },
] satisfies Case[];
