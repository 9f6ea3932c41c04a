#include "algol/run.hpp"
#include "machine/program_command.hpp"

namespace deak72::app {

ExitCode run_algol(const ProgramArguments& arguments, const CommonArguments& common) {
  return run_program({algol::run, algol::list_code}, arguments, common);
}

}  // namespace deak72::app
