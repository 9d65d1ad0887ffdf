# Defines Arb::Arb: either FLINT 3, which contains Arb, or Arb 2.23 beside FLINT 2. Both bring MPFR and GMP.
# pkg-config is not consulted, since FLINT 3.0's file omits -lflint.
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_path(MPFR_INCLUDE_DIR mpfr.h)
find_library(FLINT_LIBRARY flint)
find_library(MPFR_LIBRARY mpfr)
find_library(GMP_LIBRARY gmp)

set(_arb_required FLINT_LIBRARY FLINT_INCLUDE_DIR MPFR_LIBRARY MPFR_INCLUDE_DIR GMP_LIBRARY)
set(Arb_INCLUDE_DIRS ${FLINT_INCLUDE_DIR} ${MPFR_INCLUDE_DIR})
set(Arb_LIBRARIES ${FLINT_LIBRARY} ${MPFR_LIBRARY} ${GMP_LIBRARY})
if(NOT EXISTS "${FLINT_INCLUDE_DIR}/flint/arb.h")
  find_path(ARB_INCLUDE_DIR acb_elliptic.h PATH_SUFFIXES arb)
  find_library(ARB_LIBRARY NAMES flint-arb arb)
  list(APPEND _arb_required ARB_LIBRARY ARB_INCLUDE_DIR)
  list(APPEND Arb_INCLUDE_DIRS ${ARB_INCLUDE_DIR})
  list(PREPEND Arb_LIBRARIES ${ARB_LIBRARY})
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Arb REQUIRED_VARS ${_arb_required}
  REASON_FAILURE_MESSAGE
  "Install FLINT and MPFR. Debian 13: apt-get install libflint-dev. Debian 12: apt-get install libflint-arb-dev.")

if(Arb_FOUND AND NOT TARGET Arb::Arb)
  add_library(Arb::Arb INTERFACE IMPORTED GLOBAL)
  target_include_directories(Arb::Arb INTERFACE ${Arb_INCLUDE_DIRS})
  target_link_libraries(Arb::Arb INTERFACE ${Arb_LIBRARIES})
  if(FLINT_LIBRARY MATCHES "[.]a$")
    # The private prefix holds only the part of FLINT that is still called after this.
    target_link_options(Arb::Arb INTERFACE LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>)
    target_link_libraries(Arb::Arb INTERFACE m Threads::Threads)
  endif()
endif()
