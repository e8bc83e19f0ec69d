project('tilegen', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.60',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release', 'default_library=both'],
)

cc = meson.get_compiler('c')
add_project_arguments(cc.get_supported_arguments('-ffp-contract=off'), language: 'c')
public_headers = include_directories('include')
threads = dependency('threads')

core_sources = files(
  'lib/base/abi.c',
  'lib/base/arena.c',
  'lib/base/context.c',
  'lib/base/cpu.c',
  'lib/base/error.c',
  'lib/base/format.c',
  'lib/base/keys.c',
  'lib/base/maths.c',
  'lib/base/names.c',
  'lib/base/pool.c',
  'lib/base/scanner.c',
  'lib/base/seed.c',
  'lib/base/source.c',
  'lib/base/text.c',
  'lib/noise/evaluate.c',
  'lib/noise/lattice.c',
  'lib/noise/noise.c',
  'lib/points/darts.c',
  'lib/points/poisson.c',
  'lib/tiles/bitmaps.c',
  'lib/tiles/builder.c',
  'lib/tiles/cells.c',
  'lib/tiles/colour.c',
  'lib/tiles/create.c',
  'lib/tiles/describe.c',
  'lib/tiles/grid.c',
  'lib/tiles/hashed.c',
  'lib/tiles/join.c',
  'lib/tiles/lookup.c',
  'lib/tiles/parse.c',
  'lib/tiles/parse_shape.c',
  'lib/tiles/points.c',
  'lib/tiles/provider.c',
  'lib/tiles/query.c',
  'lib/tiles/sample.c',
  'lib/tiles/shapes.c',
  'lib/tiles/tileset.c',
  'lib/tiles/tiling.c',
  'lib/tiles/translate.c',
  'lib/tiles/wang.c',
)

hosted_sources = files(
  'lib/hosted/heap.c',
  'lib/hosted/thread_pool.c',
)

tool_sources = files(
  'tools/commands/noise.c',
  'tools/commands/tileset.c',
  'tools/draw/font.c',
  'tools/draw/map.c',
  'tools/draw/sheet.c',
  'tools/draw/sprite.c',
  'tools/export/deflate.c',
  'tools/export/heights.c',
  'tools/export/png.c',
  'tools/export/tiling.c',
  'tools/failure.c',
  'tools/file.c',
  'tools/image.c',
  'tools/import/kit.c',
  'tools/main.c',
  'tools/options.c',
)

version_script = '-Wl,--version-script=' + (meson.current_source_dir() / 'lib/tilegen.map')
libtilegen = library('tilegen', core_sources, hosted_sources,
  include_directories: [public_headers, include_directories('lib')],
  dependencies: threads,
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments(version_script),
  soversion: 1,
  install: true,
)

tilegen_dep = declare_dependency(link_with: libtilegen, include_directories: public_headers)
meson.override_dependency('tilegen', tilegen_dep)

install_subdir('include/tilegen', install_dir: get_option('includedir'))
configure_file(input: 'pkgconfig/tilegen.pc.in', output: 'tilegen.pc',
  configuration: {
    'prefix': get_option('prefix'),
    'libdir': get_option('prefix') / get_option('libdir'),
    'includedir': get_option('prefix') / get_option('includedir'),
    'version': meson.project_version(),
  },
  install_dir: get_option('libdir') / 'pkgconfig',
)

if not meson.is_subproject()
  executable('tilegen', tool_sources,
    c_args: '-D_POSIX_C_SOURCE=200809L',
    include_directories: include_directories('tools'),
    dependencies: [tilegen_dep, cc.find_library('m', required: false)],
    install: true,
  )
endif
