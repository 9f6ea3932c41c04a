#include "read/model_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "read/loose_variables.hpp"

namespace deak72::modern {
namespace {

const std::vector<std::string> kModelKeys{"minimize", "maximize", "subject_to", "bounds",
                                          "lp",       "sense",    "encoding",   "chance"};
const std::vector<std::string> kChanceKeys{"probability", "rows",    "sd",      "correlation",
                                           "covariance",  "samples", "random",  "mean",
                                           "columns",     "lines",   "missing", "decimal"};

class ModelReader {
 public:
  explicit ModelReader(const Document& document) : document_(document), root_(document.root()) {}

  Model read(Notes& notes, std::optional<double> probability) {
    refuse_integers();
    document_.refuse_unknown_keys(root_, kModelKeys, kChanceKeys);
    const toml::table* chance = root_["chance"].as_table();
    if (chance == nullptr) throw InputError(document_.name() + ": the table [chance] is missing");
    document_.refuse_unknown_keys(*chance, kChanceKeys, kModelKeys);
    const std::vector<const toml::node*> entries = document_.entries(chance->get("rows"));
    if (entries.empty()) document_.refuse(*chance, "[chance] needs rows, with at least one in it");
    if (entries.size() > kMaxRandomRows) {
      document_.refuse(
          *chance->get("rows"),
          fmt::format("there are {} chance rows; the limit is {}", entries.size(), kMaxRandomRows));
    }
    const double p = probability ? *probability : read_probability(*chance);

    read_objective(entries);
    for_each_text("subject_to",
                  [&](const std::string& text) { draft_.add_row(algebra_.read_fixed_row(text)); });
    std::vector<WrittenRow> rows;
    for (const toml::node* entry : entries) {
      const std::string& text = document_.text(*entry, "a chance row");
      rows.push_back(document_.at(*entry, [&] { return chance_row(text); }));
      first_entries_.resize(draft_.model.variables.size(), entry);
    }
    for_each_text("bounds", [&](const std::string& text) { algebra_.read_bound(text); });

    names_.finish();

    Model& model = draft_.model;
    model.chance = chance->contains("random")
                       ? read_named_uncertainty(document_, *chance, rows, draft_)
                       : read_uncertainty(document_, *chance, rows, draft_);
    model.chance.probability = p;
    model.files_read.insert(model.files_read.begin(), document_.name());
    model.lp_file = lp_path_.filename().string();
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (model.chance.rows[i].lower == model.chance.rows[i].upper &&
          model.chance.covariance[i][i] > 0) {
        document_.refuse(*entries[i],
                         "a chance row cannot be an equality, which holds with probability 0; give "
                         "it >=, <= or a range");
      }
    }
    int index = 0;
    std::erase_if(model.rows, [&](const Row&) { return taken_.contains(index++); });
    try {
      algebra_.refuse_ambiguous_numbers();
      validate(model);
    } catch (const InputError& error) {
      throw InputError(printable(fmt::format("{}: {}", document_.name(), error.what())));
    }
    for (const std::string& note : draft_.notes) notes.push_back(printable(note));
    refuse_doubtful_variable();
    return std::move(model);
  }

 private:
  template <class Read>
  void for_each_text(const char* key, const Read& read) {
    for (const toml::node* entry : document_.entries(root_.get(key))) {
      const std::string& text = document_.text(*entry, fmt::format("an entry of {}", key));
      document_.at(*entry, [&] { read(text); });
      first_entries_.resize(draft_.model.variables.size(), entry);
    }
  }

  void refuse_doubtful_variable() const {
    const std::optional<DoubtfulVariable> doubt = find_doubtful_variable(draft_);
    if (!doubt) return;
    const Draft::Origin& origin = draft_.origins[doubt->index];
    if (origin.line > 0) refuse_at(lp_path_.string(), origin.line, doubt->cause);
    document_.refuse(origin.is_declared ? *root_.get("lp") : *first_entries_[doubt->index],
                     doubt->cause);
  }

  void refuse_integers() {
    for (const char* key :
         {"integer", "integers", "int", "binary", "binaries", "general", "generals"}) {
      std::vector<std::string> names;
      for_each_text(key, [&](const std::string& name) { names.push_back(name); });
      if (!names.empty()) document_.at(*root_.get(key), [&] { Draft::refuse_integers(names); });
    }
  }

  double read_probability(const toml::table& chance) const {
    const toml::node* node = chance.get("probability");
    if (node == nullptr) document_.refuse(chance, "[chance] needs a probability");
    const double p = document_.number(*node, "probability");
    document_.at(*node, [p] { validate_probability(p); });
    return p;
  }

  /// What a name means can hang on entries that come after it, and on which names are random.
  void survey_names(const std::vector<const toml::node*>& chance_rows) {
    std::vector<std::string> texts;
    const auto add = [&](const toml::node* entry) {
      if (entry->is_string()) texts.push_back(with_plain_signs(entry->as_string()->get()));
    };
    for (const toml::node* entry : chance_rows) add(entry);
    // Without a relation it is the name of a row.
    std::erase_if(texts, [](const std::string& text) {
      return text.find_first_of("<>=") == std::string::npos;
    });
    for (const char* key : {"minimize", "maximize", "subject_to", "bounds"}) {
      for (const toml::node* entry : document_.entries(root_.get(key))) add(entry);
    }
    const toml::node* const random = root_["chance"]["random"].node();
    const std::vector<const toml::node*> entries = document_.entries(random);
    std::vector<std::string> random_names;
    random_names.reserve(entries.size());
    for (const toml::node* entry : entries)
      random_names.push_back(with_plain_signs(document_.text(*entry, "an entry of random")));
    names_.survey(texts, random_names);
    if (random == nullptr) return;
    if (entries.empty() || entries.size() > kMaxRandomRows)
      document_.refuse(*random, fmt::format("random has {} names, but needs 1 to {}",
                                            entries.size(), kMaxRandomRows));
    for (const toml::node* entry : entries) {
      const std::string& name = document_.text(*entry, "an entry of random");
      document_.at(*entry, [&] { algebra_.read_random(name); });
    }
  }

  void refuse_undecoded(const toml::node& lp, const std::vector<std::string>& names) const {
    const auto name = std::ranges::find_if(names, has_undecoded);
    if (name == names.end()) return;
    document_.refuse(
        lp, fmt::format("{}: the name {} has bytes that do not decode. {}", lp_path_.string(),
                        in_quotes(*name), advice_on_encoding("windows-1252")));
  }

  void read_objective(const std::vector<const toml::node*>& chance_rows) {
    const char* given = nullptr;
    for (const char* key : {"minimize", "maximize", "lp"}) {
      if (!root_.contains(key)) continue;
      if (given != nullptr)
        document_.refuse(*root_.get(key), fmt::format("give {} or {}, not both", given, key));
      given = key;
    }
    if (given == nullptr)
      throw InputError(document_.name() + ": there is no objective: give minimize, maximize or lp");
    const toml::node& node = *root_.get(given);
    const toml::node* sense = root_.get("sense");
    if (given != std::string_view("lp")) {
      if (sense != nullptr) document_.refuse(*sense, "sense goes only with lp");
      const std::string& text = document_.text(node, given);
      survey_names(chance_rows);
      document_.at(node, [&] { algebra_.read_objective(text); });
      draft_.model.sense =
          given == std::string_view("minimize") ? Sense::minimize : Sense::maximize;
      return;
    }
    lp_path_ = document_.path(node, "lp");
    const std::string encoding = document_.encoding();
    draft_ = document_.at(node, [&] { return read_linear_program(lp_path_, encoding); });
    draft_.model.files_read.push_back(lp_path_);
    refuse_undecoded(node, names_of(draft_.model.variables));
    refuse_undecoded(node, names_of(draft_.model.rows));
    survey_names(chance_rows);
    if (sense != nullptr) {
      const std::string& word = document_.text(*sense, "sense");
      if (word != "minimize" && word != "maximize")
        document_.refuse(*sense, R"(sense is "minimize" or "maximize")");
      draft_.model.sense = word == "minimize" ? Sense::minimize : Sense::maximize;
    } else if (!draft_.states_sense) {
      draft_.notes.push_back(fmt::format(
          R"(glpsol leaves the sense out of MPS, so {} is minimised; to choose, add sense = "minimize" or "maximize")",
          lp_path_.string()));
    }
  }

  /// A row written out, or the name of a fixed row, which then stops being one.
  WrittenRow chance_row(const std::string& text) {
    const std::string name(trimmed(with_plain_signs(text)));
    std::optional<int> fixed = draft_.find_row(name);
    if (!fixed) {
      // glpsol turns demand[1] into demand(1) in an LP file.
      std::string round = name;
      std::replace(round.begin(), round.end(), '[', '(');
      std::replace(round.begin(), round.end(), ']', ')');
      fixed = draft_.find_row(round);
    }
    WrittenRow written;
    if (fixed) {
      taken_.insert(*fixed);
      const Row& row = draft_.model.rows[*fixed];
      written = {row, std::isfinite(row.lower) ? row.lower : row.upper};
    } else if (name.find_first_of("<>=") == std::string::npos &&
               (!lp_path_.empty() || name.find(' ') == std::string::npos)) {
      throw Unplaced(fmt::format("{} has no row {}{}",
                                 lp_path_.empty() ? "subject_to" : lp_path_.string(),
                                 in_quotes(name), suggestion(name, names_of(draft_.model.rows))));
    } else {
      written = algebra_.read_chance_row(text);
    }
    const std::string& label = written.row.name;
    if (!label.empty() &&
        (!chance_names_.insert(label).second || (!fixed && draft_.find_row(label)))) {
      throw Unplaced("two rows have the name " + in_quotes(label));
    }
    return written;
  }

  const Document& document_;
  const toml::table& root_;
  Draft draft_;
  NameReader names_{draft_};
  Algebra algebra_{draft_, names_};
  std::filesystem::path lp_path_;
  std::vector<const toml::node*> first_entries_;  ///< For each variable, the first that has it.
  std::set<int> taken_;
  std::set<std::string> chance_names_;
};

}  // namespace

Model parse_model(const Document& document, Notes& notes, std::optional<double> probability) {
  return ModelReader(document).read(notes, probability);
}

Model read_model(const std::filesystem::path& path, Notes* notes, std::optional<double> probability,
                 const std::string& encoding) {
  Notes unread;
  return parse_model(Document(read_text(path, encoding), path), notes != nullptr ? *notes : unread,
                     probability);
}

}  // namespace deak72::modern
