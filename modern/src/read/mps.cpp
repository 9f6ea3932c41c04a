// MPS, fixed and free. CoinUtils has a reader, but it prints, and passes over the objective's
// sense.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "read/draft.hpp"

namespace deak72::modern {
namespace {

using Fields = std::vector<std::string_view>;

enum class Section { start, name, sense, objective_name, rows, columns, rhs, ranges, bounds, end };

std::optional<Section> mps_section_named(const std::string& word) {
  static const std::map<std::string, Section> sections{{"name", Section::name},
                                                       {"objsense", Section::sense},
                                                       {"objname", Section::objective_name},
                                                       {"rows", Section::rows},
                                                       {"lazycons", Section::rows},
                                                       {"usercuts", Section::rows},
                                                       {"columns", Section::columns},
                                                       {"rhs", Section::rhs},
                                                       {"ranges", Section::ranges},
                                                       {"bounds", Section::bounds},
                                                       {"endata", Section::end}};
  const auto found = sections.find(word);
  return found == sections.end() ? std::nullopt : std::optional(found->second);
}

/// The six fields by their card columns, which lets a name have spaces in it.
Fields fixed_fields(std::string_view line) {
  constexpr std::pair<std::size_t, std::size_t> kPlaces[] = {{1, 2},   {4, 8},  {14, 8},
                                                             {24, 12}, {39, 8}, {49, 12}};
  Fields fields;
  for (const auto& [start, length] : kPlaces) {
    if (start >= line.size()) break;
    if (line[start - 1] != ' ') throw Unplaced("the fields are not in the columns of fixed MPS");
    if (const auto field = trimmed(line.substr(start, length)); !field.empty())
      fields.push_back(field);
  }
  if (line.size() > 61 && line[61] != ' ')
    throw Unplaced("the last field is too long for fixed MPS");
  return fields;
}

std::optional<double> maybe_number_in(std::string_view field) {
  std::string text = lower_case(field);
  if (text.ends_with("inf") || text.ends_with("infinity")) text = text[0] == '-' ? "-1e30" : "1e30";
  std::replace(text.begin(), text.end(), 'd', 'e');
  return to_number(text);
}

double number_in(std::string_view field) {
  if (const std::optional<double> number = maybe_number_in(field)) return *number;
  throw Unplaced(in_quotes(field) + " is not a number");
}

class MpsReader {
 public:
  MpsReader(const std::string& file_name, bool fixed) : file_name_(file_name), fixed_(fixed) {}

  Draft read(std::string_view text) {
    while (!text.empty() && section_ != Section::end) {
      ++line_;
      is_last_line_ = text.find('\n') >= text.size() - 1;
      read_line(take_line(text));
    }
    if (section_ != Section::end)
      throw Unplaced("the file ends before ENDATA: it is truncated, or is not MPS");
    return finish();
  }

  std::size_t line() const { return std::max<std::size_t>(line_, 1); }
  bool is_cut_short() const { return is_last_line_ && section_ != Section::end; }

 private:
  struct RowData {
    char type;
    double rhs = 0;
    std::optional<double> range;
  };

  void note(const std::string& text) {
    const std::string line = file_name_ + ": " + text;
    if (draft_.notes.empty() || draft_.notes.back() != line) draft_.notes.push_back(line);
  }

  void read_line(std::string_view line) {
    Fields fields = words_of(line);
    if (fields.empty()) return;
    if (line.starts_with('*')) return read_comment(line);
    const std::size_t comment = start_of_remark(line, fields);
    const bool has_remark = comment < fields.size();
    if (comment == 0) return;
    if (has_remark) line = line.substr(0, fields[comment].begin() - line.begin());
    fields.resize(comment);
    if (!fixed_ && !is_space(line[0]) && has_keyword_and_data(fields)) {
      start_section({fields[0]}, false);
      fields.erase(fields.begin());
    } else if (start_section(fields, is_space(line[0]))) {
      return;
    }
    if (fixed_ && section_ >= Section::rows) fields = fixed_fields(line);
    if (fixed_ && section_ == Section::columns && !fields.empty()) {
      // A card with no variable's name goes on with the one before it.
      constexpr std::ptrdiff_t kThirdField = 14;
      if (fields[0].begin() - line.begin() >= kThirdField && !column_.empty())
        fields.insert(fields.begin(), column_);
    }
    if (has_remark && fields.size() == 1 && section_ >= Section::columns &&
        section_ < Section::bounds) {
      if (section_ == Section::columns) draft_.variable(column_ = fields[0]);
      return;
    }
    if (fields.size() == 1 && section_ >= Section::rows && !is_space(line[0]))
      refuse_section(fields[0]);
    if (fields.empty()) throw Unplaced("the line has nothing in its fields");
    switch (section_) {
      case Section::sense:
        return set_sense(fields[0]);
      case Section::objective_name:
        objective_name_ = fields[0];
        return;
      case Section::rows:
        return read_row(fields);
      case Section::columns:
        return read_column(fields);
      case Section::rhs:
      case Section::ranges:
        return read_right_side(fields);
      case Section::bounds:
        return read_bound(fields);
      default:
        throw Unplaced("an MPS file starts with NAME or ROWS, not " + in_quotes(trimmed(line)));
    }
  }

  /// Some programs say in a comment what the format cannot.
  void read_comment(std::string_view line) {
    if (line.starts_with("*SENSE:")) set_sense(trimmed(line.substr(7)));
    if (line.starts_with("* Format:")) by_glpsol_ = true;
    if (!line.starts_with("*<meta ")) return;
    const std::string meta = lower_case(trimmed(line.substr(7)));
    if (meta.starts_with("creator='lp_solve") || meta.starts_with("origsense="))
      by_lp_solve_ = true;
    if (meta.starts_with("origsense='max")) was_maximum_ = true;
    if (meta.starts_with("columns="))
      stated_columns_ = to_number(meta.substr(8, meta.find('>') - 8));
  }

  /// Whether the words end in a row and a number.
  bool is_entry(const Fields& words) const {
    return section_ >= Section::columns && words.size() > 1 &&
           draft_.find_row(words[words.size() - 2]) && maybe_number_in(words.back());
  }

  /// The word from which the line is a comment: one that starts with a dollar sign, unless it is
  /// a name.
  std::size_t start_of_remark(std::string_view line, const Fields& words) const {
    const bool has_type =
        (section_ == Section::rows || section_ == Section::bounds) && words[0].size() <= 2;
    const auto is_known = [&](std::string_view name) {
      return (section_ == Section::bounds ? draft_.find_variable(name) : draft_.find_row(name)) &&
             section_ != Section::rows;
    };
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (!words[i].starts_with('$')) continue;
      const auto place = static_cast<std::size_t>(words[i].begin() - line.begin());
      const bool is_name = is_known(words[i]) || (i == 1 && has_type) ||
                           (i == 0 && section_ == Section::objective_name) ||
                           (i == 1 && lower_case(words[0]) == "objname") ||
                           (i == 0 && section_ != Section::bounds && words.size() > 2 &&
                            is_entry({words[1], words[2]})) ||
                           (fixed_ && section_ >= Section::rows &&
                            ((place >= 4 && place < 12 && is_space(line[0])) ||
                             is_known(trimmed(line.substr(place, 8)))));
      if (!is_name) return i;
    }
    return words.size();
  }

  [[noreturn]] static void refuse_section(std::string_view name) {
    throw Unplaced(fmt::format("the section {} is not supported: the program must be linear",
                               in_quotes(name)));
  }

  /// As in "RHS first demand 100", where the words make no line of the present section.
  bool has_keyword_and_data(const Fields& words) const {
    if (words.size() < 3) return false;
    const std::optional<Section> next = mps_section_named(lower_case(words[0]));
    if (next == Section::rows) return section_ <= Section::rows && words[1].size() == 1;
    return next > section_ && next != Section::end && section_ >= Section::rows &&
           !is_entry({words[0], words[1]}) && !is_entry({words[1], words[2]});
  }

  /// Free MPS need not indent its data, whose names may be those of sections.
  bool start_section(const Fields& words, bool is_indented) {
    const std::string word = lower_case(words[0]);
    const bool awaits_name = section_ == Section::objective_name && objective_name_.empty();
    if (awaits_name || is_entry(words)) return false;
    if (!is_indented && (word == "qsection" || word == "qcmatrix" || word == "csection"))
      refuse_section(words[0]);
    const std::optional<Section> found = mps_section_named(word);
    if (!found) return false;
    if (section_ >= Section::rows && words.size() > (is_indented ? 1 : 2)) return false;
    section_ = *found;
    set_name_.reset();
    if (section_ == Section::sense && words.size() > 1) set_sense(words[1]);
    if (section_ == Section::objective_name && words.size() > 1) objective_name_ = words[1];
    return true;
  }

  void set_sense(std::string_view word) {
    const std::string start = lower_case(word.substr(0, 3));
    if (start != "min" && start != "max")
      throw Unplaced("the sense is MIN or MAX, not " + in_quotes(word));
    draft_.model.sense = start == "max" ? Sense::maximize : Sense::minimize;
    draft_.states_sense = true;
  }

  void read_row(const Fields& fields) {
    const std::string type = lower_case(fields[0]);
    if (fields.size() != 2 || type.size() != 1 ||
        std::string_view("nelg").find(type[0]) == std::string_view::npos) {
      throw Unplaced("a line of ROWS has N, E, L or G, and a name");
    }
    const int row = draft_.add_row({std::string(fields[1]), {}});
    rows_.push_back({type[0]});
    if (type == "n" && objective_ < 0 && (objective_name_.empty() || objective_name_ == fields[1]))
      objective_ = row;
  }

  int row_named(std::string_view name) const {
    if (const std::optional<int> row = draft_.find_row(name)) return *row;
    throw Unplaced("ROWS has no row " + in_quotes(name));
  }

  void read_column(const Fields& fields) {
    if (fields.size() >= 2 && (fields[1] == "'MARKER'" || fields[0] == "'MARKER'")) {
      among_integers_ = fields.back() != "'INTEND'";
      return;
    }
    if (fields.size() != 3 && fields.size() != 5) {
      throw Unplaced(
          "a line of COLUMNS has a variable, and one or two pairs of a row and a number");
    }
    column_ = fields[0];
    const int variable = draft_.variable(column_);
    if (among_integers_) mark_integer(fields[0]);
    for (std::size_t i = 1; i < fields.size(); i += 2) {
      draft_.model.rows[row_named(fields[i])].terms.push_back({variable, number_in(fields[i + 1])});
    }
  }

  void mark_integer(std::string_view name) {
    if (integers_.empty()) first_integer_line_ = line_;
    if (integers_.empty() || integers_.back() != name) integers_.emplace_back(name);
  }

  /// A section may hold several named sets, of which the first counts. A line without a name
  /// goes on with the set before it.
  bool is_first_set(std::string_view name) {
    if (!set_name_) set_name_ = name;
    if (!name.empty() || set_name_->empty()) in_first_set_ = *set_name_ == name;
    if (!in_first_set_)
      note("only the first set of a section, " + in_quotes(*set_name_) + ", is used");
    return in_first_set_;
  }

  void read_right_side(const Fields& fields) {
    if (fields.size() < 2 || fields.size() > 5)
      throw Unplaced("the line needs one or two pairs of a row and a number");
    const std::size_t first = fields.size() % 2;
    const bool counts = is_first_set(first == 1 ? fields[0] : "");
    for (std::size_t i = first; i < fields.size(); i += 2) {
      RowData& row = rows_[row_named(fields[i])];
      const double value = Draft::limit(number_in(fields[i + 1]));
      if (counts && section_ == Section::rhs) row.rhs = value;
      if (counts && section_ == Section::ranges) row.range = value;
    }
  }

  void read_bound(const Fields& fields) {
    const std::string type = lower_case(fields[0]);
    const bool has_value = type != "fr" && type != "mi" && type != "pl" && type != "bv";
    const std::size_t least = has_value ? 3 : 2;
    if (fields.size() < least || fields.size() > 4)
      throw Unplaced("a line of BOUNDS has a type, a set, a variable and a number");
    const std::size_t at = fields.size() > least ? 2 : 1;
    const std::optional<int> index = draft_.find_variable(fields[at]);
    if (!index) throw Unplaced("COLUMNS has no variable " + in_quotes(fields[at]));
    const double value = has_value ? Draft::limit(number_in(fields[at + 1])) : 0;
    if (!is_first_set(at == 2 ? fields[1] : "")) return;
    Variable& variable = draft_.model.variables[*index];
    has_lower_.resize(draft_.model.variables.size());
    if (type == "bv" || type == "li" || type == "ui" || type == "sc")
      return mark_integer(variable.name);
    if (has_value && type != "lo" && type != "up" && type != "fx")
      throw Unplaced("there is no bound of type " + in_quotes(fields[0]));
    if (type == "lo" || type == "fx") variable.lower = value;
    if (type == "up" || type == "fx") variable.upper = value;
    if (type == "mi" || type == "fr") variable.lower = -kInfinity;
    if (type == "pl" || type == "fr") variable.upper = kInfinity;
    if (type != "up" && type != "pl") has_lower_[*index] = true;
  }

  static void set_limits(Row& row, const RowData& data) {
    const double range = data.range.value_or(data.type == 'e' ? 0 : kInfinity);
    const bool upward = data.type == 'g' || (data.type == 'e' && range >= 0);
    const double other = std::isinf(range) ? kInfinity * (upward ? 1 : -1)
                                           : data.rhs + (upward ? 1 : -1) * std::abs(range);
    row.lower = upward ? data.rhs : other;
    row.upper = upward ? other : data.rhs;
  }

  /// lp_solve writes a maximum as the minimum of its negative: the constant always, and the costs
  /// unless it adds OBJSENSE.
  void undo_lp_solve() {
    Model& model = draft_.model;
    if (was_maximum_ && !draft_.states_sense) {
      for (Variable& variable : model.variables) variable.cost = 0 - variable.cost;
      model.sense = Sense::maximize;
      note("lp_solve negated the objective of this maximum; it has its own sign again");
    }
    if (model.sense == Sense::minimize) model.constant = 0 - model.constant;
    if (model.constant != 0)
      note(fmt::format("the objective's constant is read as {:g}, which is lp_solve's default sign",
                       model.constant));
    if (stated_columns_ > static_cast<double>(model.variables.size()) &&
        std::ranges::any_of(model.variables,
                            [](const Variable& v) { return v.name.size() == 8; })) {
      note(
          "it has fewer variables than its header says. lp_solve's fixed MPS cuts names to 8 "
          "letters, which can merge variables; write it with -wfmps");
    }
  }

  Draft finish() {
    if (!integers_.empty()) {
      line_ = first_integer_line_;
      Draft::refuse_integers(integers_);
    }
    if (!objective_name_.empty() && objective_ < 0)
      throw Unplaced("ROWS has no objective " + in_quotes(objective_name_));
    Model& model = draft_.model;
    for (std::size_t j = 0; j < has_lower_.size(); ++j) {
      if (has_lower_[j] || model.variables[j].upper >= 0) continue;
      model.variables[j].lower = -kInfinity;
      note(in_quotes(model.variables[j].name) +
           " has a negative upper bound, so by custom it has no lower one");
    }
    if (objective_ >= 0) {
      for (const Term& term : model.rows[objective_].terms) draft_.add_cost(term);
      // GLPK alone gives the objective's constant without a change of sign.
      model.constant = (by_glpsol_ ? 1 : -1) * rows_[objective_].rhs + 0.0;
    }
    if (by_lp_solve_) undo_lp_solve();
    Draft result;
    for (const Variable& variable : model.variables)
      result.model.variables[result.variable(variable.name)] = variable;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].type == 'n') continue;
      set_limits(model.rows[i], rows_[i]);
      result.add_row(std::move(model.rows[i]));
    }
    result.model.sense = model.sense;
    result.model.constant = model.constant;
    result.notes = std::move(draft_.notes);
    // Elsewhere silence means a minimum, but glpsol is silent about a maximum too.
    result.states_sense = draft_.states_sense || !by_glpsol_;
    result.origins = std::move(draft_.origins);
    for (Draft::Origin& origin : result.origins) origin.is_declared = true;
    return with_ranges_restored(std::move(result));
  }

  const std::string& file_name_;
  bool fixed_;
  Draft draft_;
  std::vector<RowData> rows_;
  std::vector<bool> has_lower_;
  std::vector<std::string> integers_;
  std::optional<std::string> set_name_;
  std::optional<double> stated_columns_;
  std::string objective_name_;
  std::string_view column_;
  Section section_ = Section::start;
  int objective_ = -1;
  std::size_t line_ = 0;
  std::size_t first_integer_line_ = 0;
  bool among_integers_ = false;
  bool in_first_set_ = true;
  bool by_glpsol_ = false;
  bool by_lp_solve_ = false;
  bool was_maximum_ = false;
  bool is_last_line_ = false;
};

}  // namespace

Draft parse_mps(std::string_view text, const std::string& file_name) {
  // If neither form fits, the one that went further names the fault.
  std::size_t line = 0;
  std::string cause;
  for (const bool fixed : {false, true}) {
    MpsReader reader(file_name, fixed);
    try {
      return reader.read(text);
    } catch (const Unplaced& error) {
      if (reader.line() <= line) continue;
      line = reader.line();
      cause = error.what();
      if (reader.is_cut_short() && cause.find("ENDATA") == std::string::npos) {
        cause += "; the file ends here without ENDATA, so it may be truncated";
      }
    }
  }
  refuse_at(file_name, line, cause);
}

}  // namespace deak72::modern
