# The fixture does the arithmetic of the checks.
if(NOT MSVC)
  set_source_files_properties(lp/factor/basis_fixture.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
