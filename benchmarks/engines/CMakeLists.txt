deak72_library(engines OBJECT)
target_link_libraries(deak72_engines
  PUBLIC deak72::legacy deak72::modern nlohmann_json::nlohmann_json PRIVATE fmt::fmt Eigen3::Eigen)
deak72_embed(deak72_engines period_file
             ${PROJECT_SOURCE_DIR}/legacy/deck/*.f ${PROJECT_SOURCE_DIR}/legacy/algol/*)
# The time goes in legacy/ and modern/. Optimising this further would only slow the first build.
target_compile_options(deak72_engines PRIVATE -O1)
deak72_tests(engines deak72::engines)
