// Runs of the paper's example, for a processor that has none of the project's libraries. Each line
// of input is a program, p, r and a seed; each line of output is the plan and its minutes, exactly.
#include <iostream>

#include "deak72/legacy/solve.hpp"

int main() try {
  using namespace deak72::legacy;
  std::string program;
  Problem problem{
      .c = {1, 1}, .t = {{3, 1}, {1, 8}}, .d = {-6, -8}, .a = {{1, 4}, {3, 1}}, .b = {4, 3}};
  Options options;
  for (double r = 0; std::cin >> program >> problem.p >> r >> options.machine.seed;) {
    problem.r = {{1, r}, {r, 1}};
    problem.start = {3, 3};
    options.program = program == "fortran" ? Program::fortran : Program::algol;
    options.choices = {};
    if (program == "fitted") {
      problem.start = {problem.p == 0.8 ? 2 : 2.3, 1};
      options.choices = {.sample_until_bound = true,
                         .step_back = 1,
                         .form = Form::entries,
                         .x_p = 2,
                         .absolute_error = true};
    }
    const Summary run = solve(problem, options);
    std::cout << std::hexfloat << run.x[0] << ' ' << run.x[1] << ' ' << run.cdc_seconds.central / 60
              << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
