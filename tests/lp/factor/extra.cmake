# The fixture does the arithmetic of the checks.
if(NOT MSVC)
  set_source_files_properties(lp/factor/basis_fixture.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
target_compile_definitions(test_lp_factor PRIVATE
                           FOOTHOLD_EXPECT_UMFPACK=$<BOOL:${FOOTHOLD_UMFPACK_RUNTIME}>)
