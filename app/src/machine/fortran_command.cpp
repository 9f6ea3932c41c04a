#include "fortran/run.hpp"
#include "machine/program_command.hpp"

namespace deak72::app {

ExitCode run_fortran(const ProgramArguments& arguments, const CommonArguments& common) {
  return run_program({fortran::run, fortran::list_code}, arguments, common);
}

}  // namespace deak72::app
