#include "model/model_report.hpp"

#include <set>

namespace deak72::app {
namespace {

void solve_for_usual_p(AnswersByP& today, const ModelInput& input, const benchmarks::Job& job) {
  std::set<double> wanted{0.5, 0.8, 0.9, 0.95, 0.99};
  wanted.insert(input.probabilities.begin(), input.probabilities.end());
  std::erase_if(wanted, [&](double p) { return today.contains(p); });
  modern::Model model = input.model;
  for (std::size_t left = wanted.size(); const double p : wanted) {
    const std::optional<modern::Deadline> deadline = input.next_of(left--);
    if (!deadline) break;
    model.chance.probability = p;
    today[p] = answer_by(std::nullopt, model, job, *deadline);
  }
}

}  // namespace

std::optional<OutputFile> report_file(const ModelArguments& arguments, const modern::Model& model) {
  if (arguments.report.empty()) return {};
  return OutputFile(arguments.report, "--report", "page.html", model.files_read);
}

void finish_account(Account& account, const std::optional<OutputFile>& report, AnswersByP today,
                    const ModelInput& input, const ModelArguments& arguments,
                    const CommonArguments& common) {
  const ProgressLine progress;
  account.print(progress);
  if (report) solve_for_usual_p(today, input, input.job(arguments, common, progress));
  tell_reliability(account, input.model, today, input.probabilities[0]);
  account.print(progress);
  if (report) report->write(account.page());
}

}  // namespace deak72::app
