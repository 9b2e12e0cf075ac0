# The readers and the little that they need of the solver are compiled again, with instrumentation.
get_target_property(io_sources foothold_io SOURCES)
set(model_sources lp/base/budget.cpp lp/base/linear_program.cpp lp/base/sparse_matrix.cpp
                  mip/model/model.cpp mip/model/validation.cpp)
list(TRANSFORM model_sources PREPEND ${PROJECT_SOURCE_DIR}/)
add_library(foothold_fuzzed STATIC ${io_sources} ${model_sources} ../targets.cpp)
target_include_directories(foothold_fuzzed PUBLIC ${PROJECT_SOURCE_DIR}/tests
                           PRIVATE $<TARGET_PROPERTY:foothold_io,INCLUDE_DIRECTORIES>)
target_compile_definitions(foothold_fuzzed PRIVATE FOOTHOLD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           $<TARGET_PROPERTY:foothold_io,COMPILE_DEFINITIONS> _GLIBCXX_ASSERTIONS)
target_compile_options(foothold_fuzzed PRIVATE -O1 -g1 -UNDEBUG -fno-sanitize-recover=all
                       -fsanitize=fuzzer-no-link,address,undefined)
find_package(EXPAT)
find_package(ZLIB)
find_package(BZip2)
foreach(library EXPAT::EXPAT ZLIB::ZLIB BZip2::BZip2)
  target_link_libraries(foothold_fuzzed PRIVATE $<TARGET_NAME_IF_EXISTS:${library}>)
endforeach()

add_custom_target(fuzzers)
foreach(target fuzz_model fuzz_nl fuzz_solution fuzz_basis)
  add_executable(${target} entry.cpp)
  target_compile_definitions(${target} PRIVATE FOOTHOLD_FUZZ_TARGET=${target})
  target_link_libraries(${target} PRIVATE foothold_fuzzed)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer,address,undefined)
  add_dependencies(fuzzers ${target})
endforeach()
