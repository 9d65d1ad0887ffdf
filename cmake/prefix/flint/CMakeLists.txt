# The part of FLINT that kerrangles calls, as a static library for any processor of its architecture.
# FLINT's own build needs Autoconf, Automake and Libtool, and compiles six times as many files.
cmake_minimum_required(VERSION 3.21)
project(flint LANGUAGES C)
set(source ${FLINT_SOURCE}/src)
set(generated ${PROJECT_BINARY_DIR}/flint)

file(STRINGS ${FLINT_SOURCE}/VERSION FLINT_VERSION_FULL)
string(REPLACE . ";" numbers ${FLINT_VERSION_FULL})
list(POP_FRONT numbers FLINT_MAJOR FLINT_MINOR FLINT_PATCH)
set(FLINT_BITS 64)
set(FLINT_USES_PTHREAD ON)
set(FLINT_USES_TLS ON)
configure_file(${FLINT_SOURCE}/CMake/cmake_config.h.in ${generated}/flint-config.h)
configure_file(${source}/flint.h.in ${generated}/flint.h)
configure_file(${source}/gmpcompat.h.in ${generated}/gmpcompat.h COPYONLY)
configure_file(${source}/mpn_extras/generic/flint-mparam.h ${generated}/flint-mparam.h COPYONLY)

# A function that is missing here stops the link with its name, and the file that defines it is then to be added.
set(files ${source}/fmpz/link/fmpz_single.c left_out.c)
foreach(module arb arf bernoulli fft fmpq fmpz fmpz_extras hypgeom mag thread_pool thread_support)
  file(GLOB all ${source}/${module}/*.c)
  list(APPEND files ${all})
endforeach()
macro(from module)
  foreach(name ${ARGN})
    list(APPEND files ${source}/${module}/${name}.c)
  endforeach()
endmacro()
from(acb addmul agm1 atan clear cube div dot dot_simple exp exp_pi_i get_abs_ubound_arf get_mag get_mag_lower inlines
  inv io log log1p mul pow rel_error_bits rsqrt sin_cos sin_cos_pi sqrt submul vec vec_clear vec_init vec_set_powers)
from(acb_calc integrate integrate_gl_auto_deg integrate_opt_init)
from(acb_dirichlet euler_product_real_ui)
from(acb_elliptic e e_inc f k k_jet pi rc1 rf rg rj)
from(acb_modular addseq epsilon_arg eta_sum fill_addseq fundamental_domain_approx fundamental_domain_approx_arf
  fundamental_domain_approx_d psl2z theta theta_const_sum theta_const_sum_basecase theta_const_sum_rs theta_sum
  theta_transform transform)
from(acb_poly derivative evaluate evaluate_horner evaluate_rectangular inv_series mullow mullow_classical
  mullow_transpose mulmid mulmid_classical root_inclusion validate_roots)
from(arb_fmpz_poly evaluate_arb_horner evaluate_arb_rectangular)
from(arb_hypgeom central_bin_ui gamma gamma_fmpq gamma_stirling_sum_horner gamma_stirling_sum_improved
  gamma_stirling_term_bounds gamma_tab gamma_taylor legendre_p_ui legendre_p_ui_asymp legendre_p_ui_one
  legendre_p_ui_rec legendre_p_ui_root legendre_p_ui_zero rising_ui_bs rising_ui_forward rising_ui_rec rising_ui_rs)
from(arb_poly clear derivative evaluate evaluate2 evaluate2_horner evaluate2_rectangular evaluate_horner
  evaluate_rectangular fit_length init mullow_block mulmid mulmid_classical newton_convergence_factor
  newton_refine_root newton_step set_fmpz_poly set_length)
from(arith bernoulli_number bernoulli_number_denom bernoulli_number_size bernoulli_number_vec
  bernoulli_number_vec_multi_mod bernoulli_number_vec_recursive)
from(double_extras lambertw)
from(fmpz_poly bit_pack bit_unpack clear cos_minpoly div div_basecase div_divconquer div_divconquer_recursive divexact
  divrem_basecase divremlow_divconquer_recursive evaluate_divconquer_fmpz evaluate_fmpz evaluate_horner_fmpz
  fit_length init mul mul_KS mul_SS mul_classical mul_karatsuba mullow_SS mullow_classical mullow_karatsuba_n mulmid
  mulmid_KS mulmid_SS mulmid_classical normalise norms realloc set set_coeff set_length set_str sqr sqr_KS
  sqr_classical sqr_karatsuba swap taylor_shift taylor_shift_divconquer taylor_shift_horner truncate)
from(fmpz_vec add clear dot get_fft max_bits neg scalar scalar_divexact set set_fft sub swap zero)
from(fmpzi mul pow_ui sqr)
from(generic_files exception inlines io io_vfprintf io_vsprintf memory_manager)
from(long_extras sizeinbase)
from(mpn_extras fmms1 get_d get_str inlines mul mul_basecase mulmod_2expp1_basecase sumdiff_n)
from(nmod pow)
from(nmod_poly KS2_pack KS2_reduce KS2_unpack bit_pack bit_unpack divrem divrem_basecase evaluate_nmod
  evaluate_nmod_vec inv_series mul mul_KS mul_KS2 mul_KS4 mul_classical mullow_fft_small product_roots_nmod_vec rem
  tree)
from(nmod_vec add dot neg nored_scalar reduce scalar sub)
from(ulong_extras binvert cbrt cleanup_primes compute_primes divrem2_precomp euler_phi factor factor_SQUFOF
  factor_insert factor_one_line factor_pollard_brent factor_power235 factorial_fast_mod2_preinv factorial_mod2_preinv
  gcdinv inlines is_prime is_square jacobi ll_mod_preinv mod2_preinv moebius_mu mulmod_preinv nonzero_sizeinbase10 pow
  powmod2_preinv powmod_ui_preinv preinvert_limb prime_pi prime_pi_bounds primes_arr_readonly primes_clear
  primes_extend_small primes_init primes_jump_after primes_next primes_sieve_range primitive_root_prime
  remove2_precomp revbin root sqrt sqrtrem)

add_library(flint STATIC ${files})
set_target_properties(flint PROPERTIES C_STANDARD 11 C_VISIBILITY_PRESET hidden)
target_include_directories(flint PRIVATE ${generated} ${source} ${CMAKE_INSTALL_PREFIX}/include)
# The linker then drops the functions that call the rest of FLINT.
target_compile_options(flint PRIVATE -O2 -w -ffunction-sections -fdata-sections)

file(GLOB headers ${source}/*.h ${generated}/*.h)
install(FILES ${headers} DESTINATION include/flint)
install(TARGETS flint ARCHIVE DESTINATION lib)
