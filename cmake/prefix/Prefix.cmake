# The private prefix: libraries that the system lacks, built once into the user's cache, with no need of root.
include(${CMAKE_CURRENT_LIST_DIR}/Download.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Recipes.cmake)

# fmt must be built on the same standard library as we are.
string(REGEX MATCHALL "-stdlib=[^ ]+|-D_GLIBCXX_USE_CXX11_ABI=." library_flags "${CMAKE_CXX_FLAGS}")
list(JOIN library_flags " " library_flags)

# One prefix for each compiler and each version of the recipes, so that nothing in it is ever stale.
function(kerrangles_prefix_folder result)
  # pip and CMake call the same compiler by different names.
  get_filename_component(c "${CMAKE_C_COMPILER}" REALPATH)
  get_filename_component(cxx "${CMAKE_CXX_COMPILER}" REALPATH)
  set(identity "${c} ${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION} ${cxx} ${library_flags}")
  foreach(recipe Sources.cmake Recipes.cmake flint/CMakeLists.txt flint/left_out.c)
    file(SHA256 "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${recipe}" checksum)
    string(APPEND identity ${checksum})
  endforeach()
  string(SHA256 identity "${identity}")
  string(SUBSTRING ${identity} 0 12 identity)
  kerrangles_cache_folder(cache)
  set(${result} "${cache}/prefix-${CMAKE_SYSTEM_PROCESSOR}-${identity}" PARENT_SCOPE)
endfunction()

function(kerrangles_job_count result)
  cmake_host_system_information(RESULT jobs QUERY NUMBER_OF_LOGICAL_CORES)
  if(NOT "$ENV{CMAKE_BUILD_PARALLEL_LEVEL}" STREQUAL "")
    set(jobs $ENV{CMAKE_BUILD_PARALLEL_LEVEL})
  elseif(jobs GREATER 8)
    # A login node is shared.
    set(jobs 8)
  endif()
  set(${result} ${jobs} PARENT_SCOPE)
endfunction()

# kerrangles_provide(PREFIX NAME...) builds those that the prefix lacks, in order. share/licenses/NAME is written
# last, and so marks one as whole.
function(kerrangles_provide prefix)
  file(MAKE_DIRECTORY "${prefix}/share/licenses")
  # Some network file systems have no locks, and the build then goes on without one.
  file(LOCK "${prefix}" DIRECTORY GUARD FUNCTION RESULT_VARIABLE ignored)
  kerrangles_job_count(jobs)
  foreach(name ${ARGN})
    if(EXISTS "${prefix}/share/licenses/${name}")
      continue()
    endif()
    kerrangles_download(${name} archive)
    message(NOTICE "kerrangles: building ${name} into ${prefix}")
    set(scratch "${prefix}/scratch")
    file(REMOVE_RECURSE "${scratch}")
    file(ARCHIVE_EXTRACT INPUT "${archive}" DESTINATION "${scratch}/source" ${${name}_members})
    file(GLOB source "${scratch}/source/*")
    cmake_language(CALL kerrangles_build_${name})
    file(GLOB licences "${source}/COPYING*" "${source}/LICENSE*")
    file(COPY ${licences} DESTINATION "${scratch}/licences")
    file(RENAME "${scratch}/licences" "${prefix}/share/licenses/${name}")
    file(REMOVE_RECURSE "${scratch}")
  endforeach()
endfunction()

# Debian and Ubuntu keep Python's headers in a package that only root can install. Anyone can unpack it, and apt
# tests its checksum.
function(kerrangles_provide_python_headers)
  execute_process(COMMAND ${Python_EXECUTABLE} -c "import sysconfig; print(sysconfig.get_path('include'), end='')"
    OUTPUT_VARIABLE usual ERROR_QUIET)
  if(EXISTS "${usual}/Python.h" OR NOT usual MATCHES "^/usr/include/(python3[.][0-9]+)$")
    return()
  endif()
  set(python ${CMAKE_MATCH_1})
  kerrangles_prefix_folder(prefix)
  set(headers "${prefix}/${python}")
  if(NOT EXISTS "${headers}")
    message(NOTICE "kerrangles: unpacking lib${python}-dev into ${headers}")
    string(RANDOM suffix)
    set(scratch "${headers}.${suffix}")
    file(MAKE_DIRECTORY "${scratch}")
    execute_process(COMMAND sh -c "apt-get -qq download lib${python}-dev && dpkg-deb --extract *.deb ."
      WORKING_DIRECTORY "${scratch}" RESULT_VARIABLE status)
    if(status EQUAL 0)
      # The one among the headers only includes this one, from a system folder.
      file(GLOB configuration "${scratch}/usr/include/*/${python}/pyconfig.h")
      file(RENAME "${configuration}" "${scratch}/usr/include/${python}/pyconfig.h")
      file(RENAME "${scratch}/usr/include/${python}" "${headers}")
    endif()
    file(REMOVE_RECURSE "${scratch}")
  endif()
  if(EXISTS "${headers}")
    set(Python_INCLUDE_DIR "${headers}" CACHE PATH "Python's headers" FORCE)
  endif()
endfunction()
