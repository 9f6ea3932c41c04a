deak72_library(emulation STATIC)
target_link_libraries(deak72_emulation PUBLIC Boost::headers PRIVATE fmt::fmt)
deak72_tests(emulation deak72::emulation fmt::fmt)

function(deak72_language_fuzzer language)
  if(DEAK72_BUILD_TESTS OR DEAK72_FUZZ)
    # Compiled with the tests too, so that it is kept in repair and linted.
    add_library(${language}_fuzz_entry OBJECT fuzz/program.cpp)
    target_link_libraries(${language}_fuzz_entry PUBLIC deak72::${language})
    deak72_compile_options(${language}_fuzz_entry)
  endif()
  if(DEAK72_FUZZ)
    target_compile_options(deak72_${language} PRIVATE -fsanitize=fuzzer-no-link)
    add_executable(fuzz_${language})
    target_link_libraries(fuzz_${language}
      PRIVATE ${language}_fuzz_entry deak72::${language} -fsanitize=fuzzer)
  endif()
endfunction()

add_subdirectory(processor)
add_subdirectory(fortran)
add_subdirectory(algol)
