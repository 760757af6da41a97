// Libraries that are slow to load and that many starts never need. This file is CommonJS because a literal `require`
// inside a function is the one way to load that is lazy, synchronous and visible to bundlers.

function lazy<Library>(load: () => Library): () => Library {
  let library: Library | undefined;
  return () => (library ??= load());
}

declare const __webpack_require__: unknown;
declare const __non_webpack_require__: NodeJS.Require;

/** For a native package, which cannot be bundled. Bundlers leave this form of `require` for Node to resolve. */
const requireInstalled = (name: string): unknown =>
  typeof __webpack_require__ === 'function' ? __non_webpack_require__(name) : require(/* webpackIgnore: true */ name);

export = {
  ajvDraft7: lazy<typeof import('ajv').Ajv>(() => require('ajv').Ajv),
  ajv2020: lazy<typeof import('ajv/dist/2020.js').Ajv2020>(() => require('ajv/dist/2020.js').Ajv2020),
  ajvFormats: lazy<typeof import('ajv-formats').default>(() => require('ajv-formats')),
  checksums: lazy<typeof import('stdnum/lib/cjs/util/checksum.js')>(() => require('stdnum/lib/cjs/util/checksum.js')),
  compromise: lazy<typeof import('compromise')>(() => require('compromise')),
  entities: lazy<typeof import('entities/decode')>(() => require('entities/decode')),
  fflate: lazy<typeof import('fflate')>(() => require('fflate')),
  lmdb: lazy(() => requireInstalled('lmdb') as typeof import('lmdb')),
  phones: lazy<typeof import('libphonenumber-js/max')>(() => require('libphonenumber-js/max')),
  phoneExamples: lazy<import('libphonenumber-js').Examples>(() => require('libphonenumber-js/mobile/examples')),
  phoneMetadata: lazy<unknown>(
    () => new (require('libphonenumber-js/core').Metadata)(require('libphonenumber-js/max/metadata')),
  ),
  re2js: lazy<typeof import('re2js').RE2JS>(() => require('re2js').RE2JS),
  yaml: lazy<typeof import('yaml')>(() => require('yaml')),
};
