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
  'lib/solve/border.c',
  'lib/solve/explain.c',
  'lib/solve/fewest.c',
  'lib/solve/learn.c',
  'lib/solve/paths.c',
  'lib/solve/problem.c',
  'lib/solve/quotas.c',
  'lib/solve/rules.c',
  'lib/solve/salvage.c',
  'lib/solve/search.c',
  'lib/solve/sketch.c',
  'lib/solve/solve.c',
  'lib/solve/solver.c',
  'lib/solve/unplaceable.c',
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
  'lib/tiles/stored.c',
  'lib/tiles/tileset.c',
  'lib/tiles/tiling.c',
  'lib/tiles/topology.c',
  'lib/tiles/views.c',
  'lib/tiles/wang.c',
  'lib/world/biomes.c',
  'lib/world/block.c',
  'lib/world/cache.c',
  'lib/world/cells.c',
  'lib/world/ground.c',
  'lib/world/pins.c',
  'lib/world/plan.c',
  'lib/world/stream.c',
  'lib/world/world.c',
)

hosted_sources = files(
  'lib/hosted/heap.c',
  'lib/hosted/thread_pool.c',
)

tool_sources = files(
  'tools/commands/generate.c',
  'tools/commands/noise.c',
  'tools/commands/solve.c',
  'tools/commands/tileset.c',
  'tools/commands/world.c',
  'tools/draw/font.c',
  'tools/draw/map.c',
  'tools/draw/outline.c',
  'tools/draw/palette.c',
  'tools/draw/sheet.c',
  'tools/draw/sprite.c',
  'tools/export/deflate.c',
  'tools/export/heights.c',
  'tools/export/png.c',
  'tools/export/tiling.c',
  'tools/failure.c',
  'tools/file.c',
  'tools/image.c',
  'tools/import/drawing.c',
  'tools/import/kit.c',
  'tools/import/picture.c',
  'tools/import/simple_tiled.c',
  'tools/import/xml.c',
  'tools/main.c',
  'tools/options.c',
  'tools/progress.c',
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
  tool_flags = ['-D_POSIX_C_SOURCE=200809L']
  tool_dependencies = [tilegen_dep, cc.find_library('m', required: false)]
  foreach name, macro : {'expat': 'EXPAT', 'libpng': 'PNG'}
    optional = dependency(name, required: false)
    tool_dependencies += optional
    tool_flags += '-DHAVE_@0@=@1@'.format(macro, optional.found().to_int())
  endforeach
  executable('tilegen', tool_sources,
    c_args: tool_flags,
    include_directories: include_directories('tools'),
    dependencies: tool_dependencies,
    install: true,
  )
endif
