deak72_library(study OBJECT)
target_link_libraries(deak72_study
  PUBLIC deak72::engines deak72::present PRIVATE deak72::algol deak72::fortran fmt::fmt hwy::hwy)
deak72_embed(deak72_study study_file text/* pages/* ${PROJECT_SOURCE_DIR}/legacy/deck/sample/*)
# The report carries the pages of the docs that it links to. It writes four of them itself.
file(GLOB docs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
list(FILTER docs EXCLUDE REGEX "/(study|claims|runs|background)\\.md$")
deak72_embed(deak72_study docs_file ${docs})

# The time goes in legacy/ and modern/, and in the three files below. Optimising the rest further
# would only slow the first build.
target_compile_options(deak72_study PRIVATE -O1)
set_source_files_properties(
  src/quick/quick_solve.cpp src/quick/error_law.cpp src/quick/vector_terms.cpp
  PROPERTIES COMPILE_OPTIONS -O3)
# Highway has it include itself, once for each instruction set.
set_source_files_properties(src/quick/vector_terms.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
deak72_tests(study deak72::benchmarks)
