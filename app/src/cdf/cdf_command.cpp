#include <fmt/format.h>

#include <algorithm>

#include "cdf/case_lines.hpp"
#include "cdf/cdf_evaluator.hpp"

namespace deak72::app {
namespace {

class CdfCommand {
 public:
  CdfCommand(const CdfArguments& arguments, const CommonArguments& common)
      : arguments_(arguments),
        methods_(methods_asked_for(arguments)),
        options_(cdf_options(arguments, common)),
        json_(common.json),
        is_list_(arguments.methods.size() > 1 || arguments.points.size() > 1),
        is_table_(is_list_ && !json_ && asks_for_1972(arguments)) {}

  ExitCode run() {
    if (arguments_.file.empty()) return answer(case_from_flags(arguments_), "");
    return answer_lines(arguments_, json_, [this](std::string_view line, const std::string& place) {
      ++case_number_;
      return answer(case_from_json(line), place);
    });
  }

 private:
  /// `place` goes before each note.
  ExitCode answer(const CdfCase& input, const std::string& place) {
    print_notes(input.notes, place);
    const CdfEvaluator evaluator(input, arguments_, options_);
    if (is_list_ && !json_ && case_number_ > 0) {
      progress_.print(fmt::format("{}Case {}\n", case_number_ > 1 ? "\n" : "", case_number_));
    }
    if (is_table_) progress_.print(cdf_table_head(evaluator.truth()));
    std::vector<CdfAnswer> answers;
    for (const CdfMethod& method : methods_) {
      if (is_table_) progress_.show("Working on " + method_in_words(method));
      answers.push_back(evaluator.answer(method));
      json_ ? print_fields(answers.back(), place) : print_text(answers.back(), evaluator.truth());
    }
    if (!json_) {
      print_legend_once();
      print_notes(notes_on_misses(answers), place);
    }
    const bool converged = std::ranges::all_of(
        answers, [](const CdfAnswer& each) { return each.fields["converged"] == true; });
    return converged ? kAnswered : kNoAnswer;
  }

  void print_fields(const CdfAnswer& answer, const std::string& place) const {
    Json fields = answer.fields;
    const modern::Notes notes = notes_on_misses({answer});
    print_notes(notes, place);
    for (const std::string& note : notes) fields["notes"].push_back(note);
    if (is_list_) {
      fields["case"] = std::max(case_number_, 1);
      fields["asked_method"] = answer.method.name;
      fields["asked_points"] = answer.method.estimator ? Json(answer.method.points) : Json();
    }
    print_json(fields);
  }

  void print_text(const CdfAnswer& answer, const modern::CdfResult& truth) const {
    const std::string label = is_list_ ? method_in_words(answer.method) + ": " : "";
    progress_.print(is_table_ ? cdf_table_row(answer, truth)
                              : label + cdf_line(answer.fields, options_.complement));
  }

  void print_legend_once() {
    // Without a table, a file gets one line for each case and no more.
    const bool is_wanted = is_table_ || (asks_for_1972(arguments_) && arguments_.file.empty());
    if (!is_wanted || has_legend_) return;
    progress_.print("\n" + cdf_legend());
    has_legend_ = true;
  }

  static void print_notes(const modern::Notes& notes, const std::string& place) {
    for (const std::string& note : notes) print_error(fmt::format("note: {}{}", place, note));
  }

  const CdfArguments& arguments_;
  std::vector<CdfMethod> methods_;
  modern::CdfOptions options_;
  bool json_;
  bool is_list_;
  bool is_table_;
  ProgressLine progress_;
  int case_number_ = 0;  ///< It stays 0 for a case that is given by flags.
  bool has_legend_ = false;
};

}  // namespace

ExitCode cdf(const CdfArguments& arguments, const CommonArguments& common) {
  return CdfCommand(arguments, common).run();
}

}  // namespace deak72::app
