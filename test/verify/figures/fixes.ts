// Which of the serialization bugs that maintainers fixed are found by running the old version.
import fixes from '../../corpus/fixes.json' with { type: 'json' };
import { installed } from '../../support/published.js';
import { DOM, verified } from './command.js';

/** For each fix, by its file and first line: the violation that is that bug. */
const VIOLATIONS: Record<string, string> = {
  'dist/alphaTab.js:21499': 'BoundsLookup.staveGroups:save',
  'dist/alphaTab.js:2894': 'Note.slideTarget:save',
  'dist/dockview-core.esm.js:7211': 'SplitviewComponent.panels:save',
  'build/dist/Collision/Colliders/EdgeCollider.js:25': 'EdgeCollider.offset:copy',
  'build/dist/Graphics/Font.js:77': 'Font.color:copy',
  'build/dist/Graphics/Animation.js:67': 'Animation.timeScale:copy',
  'build/dist/EntityComponentSystem/Entity.js:251': 'Entity.name:copy',
  'src/core/Object3D.js:871': 'Object3D.animations:copy',
  'src/core/Object3D.js:626': 'Object3D.up:save',
  'src/core/InterleavedBuffer.js:108': 'InterleavedBuffer.usage:save',
  // Its own class cannot be built without a camera.
  'src/lights/LightShadow.js:110': 'SpotLightShadow.normalBias:copy',
  'src/lights/SpotLightShadow.js:5': 'SpotLightShadow.focus:save',
  'src/lights/Light.js:34': 'DirectionalLight.target:save',
  'src/materials/ShaderMaterial.js:85': 'ShaderMaterial.defaultAttributeValues:copy',
  'src/materials/ShaderMaterial.js:113': 'ShaderMaterial.lights:save',
  'src/materials/Material.js:140': 'Material.blendSrc:save',
  'src/objects/Line.js:31': 'Line.morphTargetInfluences:copy',
  'src/objects/Points.js:29': 'Points.morphTargetInfluences:copy',
  'src/scenes/Fog.js:22': 'Fog.name:save',
  'src/scenes/FogExp2.js:20': 'FogExp2.name:save',
  'src/objects/Sprite.js:29': 'Sprite.center:save',
  'src/textures/Texture.js:124': 'Texture.generateMipmaps:save',
  'src/geometries/PolyhedronGeometry.js:301': 'PolyhedronGeometry.parameters:save',
  'src/geometries/ExtrudeGeometry.js:688': 'ExtrudeGeometry.parameters:save',
  'src/renderers/WebGLRenderTarget.js:78': 'WebGLRenderTarget.scissor:copy',
  'src/geometries/BoxGeometry.js:5': 'BoxGeometry.parameters:copy',
  'src/audio/Audio.js:3': 'Audio.listener:copy',
  'src/source/canvas_source.ts:218': 'CanvasSource.animate:save',
  'dist/xeokit-sdk.es.js:103576': 'MetaModel.author:save',
  'build/playcanvas.dbg.mjs/framework/components/screen/system.js:83': 'ScreenComponent.scaleBlend:copy',
  'build/playcanvas.dbg.mjs/framework/components/sprite/system.js:182': 'SpriteComponent.width:copy',
  'build/playcanvas.dbg.mjs/framework/components/zone/system.js:45': 'ZoneComponent.enabled:copy',
  'build/playcanvas.dbg.mjs/framework/components/anim/system.js:93': 'AnimComponent.enabled:copy',
  'build/playcanvas.dbg.mjs/scene/materials/material.js:332': 'Material.parameters:copy',
  '2D/controls/control.js:2133': 'Control.fontFamily:save',
};

/** What to load, where the package's own entry is broken or does not export the class. */
const ENTRIES: Record<string, string[]> = {
  three: ['three', 'three/src/lights/SpotLightShadow.js'],
  '@xeokit/xeokit-sdk': ['node_modules/@xeokit/xeokit-sdk/dist/xeokit-sdk.es.js'],
};

export async function fixFigures() {
  const bugs = fixes
    .filter(({ family }) => family === 'serialization')
    .map((fix) => ({ ...fix, id: VIOLATIONS[`${fix.file}:${fix.lines[0]}`] }));
  const unknown = bugs.filter(({ id }) => !id).map(({ file, lines }) => `${file}:${lines[0]} has no violation listed.`);
  if (unknown.length > 0) return unknown;

  const versions = Object.fromEntries(bugs.map((bug) => [bug.package, bug.version]));
  const cwd = installed('verify-fixes', { ...versions, '@babylonjs/core': versions['@babylonjs/gui']!, ...DOM });
  const found: typeof bugs = [];
  for (const name of Object.keys(versions)) {
    const own = bugs.filter((bug) => bug.package === name);
    const classes = own.flatMap(({ id }) => ['--class', id!.split('.')[0]!]);
    const { beans } = await verified(cwd, ...(ENTRIES[name] ?? [name]), '--dom', ...classes);
    const ids = beans.flatMap((bean) =>
      bean.violations.flatMap(({ contract, property, alsoLost }) =>
        [property, ...alsoLost].map((it) => `${bean.name}.${it}:${contract}`),
      ),
    );
    found.push(...own.filter(({ id }) => ids.includes(id!)));
  }
  const added = found.filter((bug) => !bug.found);
  console.log(
    `Serialization fixes: ${bugs.length}. The rules find ${bugs.filter((bug) => bug.found).length}, and verify ${found.length}`,
  );
  console.log(`  ${added.length} that the rules do not: ${added.map(({ id }) => id).join(', ')}`);
  return [];
}
