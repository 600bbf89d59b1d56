# The cluster build, as a conda package:
#   rattler-build build --recipe packaging/recipe.yaml --channel conda-forge
package:
  name: dominomax
  version: "1.4.0"

source:
  path: ..

build:
  script:
    - cmake -S . -B build-conda -G Ninja ${CMAKE_ARGS} -DCMAKE_INSTALL_PREFIX=$PREFIX
      -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_UNITY_BUILD=ON -DBUILD_TESTING=OFF
    - cmake --build build-conda --parallel ${CPU_COUNT}
    - cmake --install build-conda

requirements:
  build:
    - ${{ compiler('cxx') }}
    - cmake
    - ninja
  host:
    - cli11
    - fmt
    - icu
    - libboost-devel
    - libhwy
    - libpng
    - nlohmann_json
    - openmpi
    - tbb-devel
    - tomlplusplus
    - zlib
    - zstd

tests:
  - script:
      - dominomax solve 23
      - dominomax formula --rect 5xN --piece L3
      - dominomax-check dominomax-runs
      - dominomax bounds 1000 --oeis A251419

about:
  summary: Exact packings, covers and jams on grids, with proofs that anyone can check
  license: MIT
  license_file: LICENSE
