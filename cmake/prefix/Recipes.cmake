# How each library of the private prefix is built. All are static, so what is built on them needs no prefix to run.
# Each function has `prefix`, the unpacked `source`, a `scratch` folder and the number of `jobs`.

function(kerrangles_run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY "${source}" RESULT_VARIABLE status
    OUTPUT_FILE "${scratch}/log" ERROR_FILE "${scratch}/log" INPUT_FILE /dev/null)
  if(NOT status EQUAL 0)
    list(JOIN ARGN " " command)
    message(FATAL_ERROR "This failed (${status}):\n  ${command}\nIts output is in:\n  ${scratch}/log")
  endif()
endfunction()

function(kerrangles_configure_and_make)
  find_program(KERRANGLES_MAKE NAMES gmake make)
  if(NOT KERRANGLES_MAKE OR prefix MATCHES "[ \t]")
    message(FATAL_ERROR "GMP and MPFR need GNU make to build, and a folder with no space in its path. "
      "The environment variable KERRANGLES_CACHE chooses another than this:\n  ${prefix}")
  endif()
  # Their configure scripts fail as C23, which is the default of newer compilers.
  set(environment ${CMAKE_COMMAND} -E env "PATH=${prefix}/bin:$ENV{PATH}"
    "CC=${CMAKE_C_COMPILER} ${CMAKE_C_COMPILER_ARG1}" "CFLAGS=-O2 -std=gnu17 -ffunction-sections -fdata-sections")
  kerrangles_run(${environment} sh configure --prefix=${prefix} --libdir=${prefix}/lib --disable-shared --with-pic
    --disable-dependency-tracking --disable-maintainer-mode ${ARGN})
  kerrangles_run(${environment} ${KERRANGLES_MAKE} -j${jobs})
  kerrangles_run(${environment} ${KERRANGLES_MAKE} install)
endfunction()

function(kerrangles_build_with_cmake project)
  kerrangles_run(${CMAKE_COMMAND} -S "${project}" -B "${scratch}/build" -G "${CMAKE_GENERATOR}"
    "-DCMAKE_MAKE_PROGRAM=${CMAKE_MAKE_PROGRAM}" -DCMAKE_BUILD_TYPE=Release -DCMAKE_POSITION_INDEPENDENT_CODE=ON
    "-DCMAKE_C_COMPILER=${CMAKE_C_COMPILER}" "-DCMAKE_C_COMPILER_ARG1=${CMAKE_C_COMPILER_ARG1}"
    "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}" "-DCMAKE_CXX_COMPILER_ARG1=${CMAKE_CXX_COMPILER_ARG1}"
    "-DCMAKE_CXX_FLAGS=${library_flags}" "-DCMAKE_INSTALL_PREFIX=${prefix}" -DCMAKE_INSTALL_LIBDIR=lib
    -DBUILD_SHARED_LIBS=OFF ${ARGN})
  kerrangles_run(${CMAKE_COMMAND} --build "${scratch}/build" --config Release --parallel ${jobs} --target install)
endfunction()

# For a library of headers alone: copies them, and has find_package(PACKAGE) define `target`.
function(kerrangles_install_headers package target version)
  file(COPY ${ARGN} DESTINATION "${prefix}/include")
  set(folder "${prefix}/lib/cmake/${package}")
  file(WRITE "${folder}/${package}Config.cmake" "if(NOT TARGET ${target})
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE \"\${CMAKE_CURRENT_LIST_DIR}/../../../include\")
endif()\n")
  include(CMakePackageConfigHelpers)
  write_basic_package_version_file("${folder}/${package}ConfigVersion.cmake" VERSION ${version}
    COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
endfunction()

function(kerrangles_build_m4)
  kerrangles_configure_and_make(--disable-nls)
endfunction()

function(kerrangles_build_gmp)
  # Debian's copy has no manual.
  if(NOT EXISTS "${source}/doc")
    file(WRITE "${source}/doc/Makefile.in" "all install:\n")
  endif()
  # Without these it would run only on processors like this one, and a cluster has several kinds.
  execute_process(COMMAND sh configfsf.guess WORKING_DIRECTORY "${source}" OUTPUT_VARIABLE system
    OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(system MATCHES "^x86_64")
    set(all_processors --enable-fat)
  endif()
  kerrangles_configure_and_make(--build=${system} ${all_processors})
endfunction()

function(kerrangles_build_mpfr)
  kerrangles_configure_and_make(--with-gmp=${prefix} --enable-thread-safe --disable-decimal-float --disable-float128)
endfunction()

function(kerrangles_build_flint)
  kerrangles_build_with_cmake("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/flint" "-DFLINT_SOURCE=${source}")
endfunction()

function(kerrangles_build_fmt)
  kerrangles_build_with_cmake("${source}" -DFMT_TEST=OFF -DFMT_DOC=OFF)
endfunction()

function(kerrangles_build_highway)
  file(COPY "${source}/hwy" DESTINATION "${prefix}/include")
endfunction()

function(kerrangles_build_nlohmann_json)
  kerrangles_install_headers(nlohmann_json nlohmann_json::nlohmann_json 3.11.3 "${source}/include/nlohmann")
endfunction()

function(kerrangles_build_cli11)
  kerrangles_install_headers(CLI11 CLI11::CLI11 2.4.1 "${source}/include/CLI")
endfunction()

function(kerrangles_build_catch2)
  kerrangles_install_headers(Catch2 Catch2::Catch2 2.13.10 "${source}/single_include/catch2")
endfunction()

function(kerrangles_build_boost)
  # Debian's copy keeps the headers of each library apart.
  file(GLOB headers "${source}/boost" "${source}/libs/*/include/boost" "${source}/libs/numeric/*/include/boost")
  kerrangles_install_headers(Boost Boost::headers 1.83.0 ${headers})
endfunction()

# Most of Boost's archive is manuals and tests.
set(boost_members PATTERNS "*/boost/*" "*/LICENSE_1_0.txt")
