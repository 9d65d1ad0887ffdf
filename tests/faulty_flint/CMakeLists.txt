kerrangles_tests(faulty_flint Threads::Threads ${CMAKE_DL_LIBS})
# So that FLINT's own calls reach the faulty functions too.
if(FLINT_LIBRARY MATCHES "[.]a$")
  target_compile_definitions(test_faulty_flint PRIVATE KERRANGLES_STATIC_FLINT)
  target_link_options(test_faulty_flint PRIVATE LINKER:--wrap=arb_div,--wrap=mpfr_buildopt_tls_p)
else()
  set_target_properties(test_faulty_flint PROPERTIES ENABLE_EXPORTS ON)
endif()
