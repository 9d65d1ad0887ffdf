# What kerrangles builds with, from conda-forge. In this environment, run: pip install .
name: kerrangles
channels:
  - conda-forge
dependencies:
  - python>=3.10
  - pip
  - numpy>=1.23
  - c-compiler
  - cxx-compiler
  - cmake>=3.21
  - ninja
  - libflint>=3
  - mpfr
  - gmp
  - libhwy
  - libboost-devel
  - fmt
  - cli11
  - nlohmann_json
