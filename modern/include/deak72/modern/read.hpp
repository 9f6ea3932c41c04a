// Readers of users' files. Each throws InputError with the file, the place and the cause.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "deak72/modern/model.hpp"

namespace deak72::modern {

inline constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20;

/// As UTF-8 with \n between lines. The bytes may be packed by gzip. The encoding is one of iconv's
/// names, or empty for UTF-8. A byte that does not decode becomes U+FFFD.
std::string decode_text(std::string bytes, const std::string& file_name,
                        const std::string& encoding = {});
std::string read_text(const std::filesystem::path& path, const std::string& encoding = {});

/// Safe to show on a terminal: a line break or a tab becomes a space, and any other control
/// character, or a byte that is not UTF-8, is spelt out, as in \x1b.
std::string printable(std::string_view text);

/// How many columns a printable text takes: none for an accent, and two for a wide character.
std::size_t width_on_terminal(std::string_view text);

/// What a reader had to decide for itself, and the user should know.
using Notes = std::vector<std::string>;

/// A model file in TOML, with the files that it names. A `probability` takes the place of the
/// file's own, which may then be left out. The `encoding` is that of the model file alone.
Model read_model(const std::filesystem::path& path, Notes* notes = nullptr,
                 std::optional<double> probability = {}, const std::string& encoding = {});

/// A linear program in MPS (fixed or free) or CPLEX LP format. It has no chance rows yet.
Model read_lp(const std::filesystem::path& path, Notes* notes = nullptr,
              const std::string& encoding = {});

enum class MatrixKind { correlation, covariance };

struct DataRead {
  Matrix values;
  DataFile how;
  Notes notes;
};

/// A CSV file, with a row and a column for each name. The file's labels decide the order. A name
/// may be empty. With no names, the file's rows give the size.
DataRead read_matrix_file(const std::filesystem::path& path, const std::vector<std::string>& names,
                          MatrixKind kind, const std::string& encoding = {});

/// A CSV file with a row for each observation and a column for each name, matched likewise.
DataRead read_samples_file(const std::filesystem::path& path, const std::vector<std::string>& names,
                           const std::string& encoding = {});

/// A covariance or correlation matrix that misses being symmetric and semi-definite by no more
/// than single precision or its own digits explain is moved to one that is, with a note. Any other
/// that is valid comes back as it was.
Matrix mend_rounding(Matrix matrix, Notes* notes = nullptr);

}  // namespace deak72::modern
