// For libFuzzer, by scripts/fuzz.sh: any bytes give a result or an InputError.
#include <cstdint>
#include <cstdlib>

#include "deak72/modern/normal.hpp"
#include "read/csv.hpp"
#include "read/model_file.hpp"

namespace {

void require_usable(const deak72::modern::Matrix& mended) {
  try {
    const deak72::modern::MultivariateNormal normal(mended);
  } catch (const deak72::modern::InputError&) {
    std::abort();
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace deak72::modern;
  static const char* const asked = std::getenv("DEAK72_READER");
  static const std::string reader = asked != nullptr ? asked : "toml";
  try {
    const std::string text = decode_text(std::string(data, data + size), "file");
    Notes notes;
    if (reader == "toml") parse_model(Document(text, "model.toml"), notes, {});
    if (reader == "mps") parse_mps(text, "file");
    if (reader == "lp") parse_lp(text, "file");
    if (reader == "csv") {
      std::vector<std::string> names{"june", "september", "december", "march"};
      names.resize(1 + size % 4);
      if (size % 3 == 0) {
        parse_samples(text, "file", names);
      } else {
        const MatrixKind kind = size % 3 == 1 ? MatrixKind::correlation : MatrixKind::covariance;
        require_usable(mend_rounding(parse_matrix(text, "file", names, kind).values));
      }
    }
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
