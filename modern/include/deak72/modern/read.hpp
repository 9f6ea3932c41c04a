// Readers of users' files. Each throws InputError with the file, the place and the cause.
#pragma once

#include <filesystem>
#include <string>

#include "deak72/modern/types.hpp"

namespace deak72::modern {

inline constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20;

/// As UTF-8 with \n between lines, from UTF-8, UTF-16, UTF-32 or Windows-1252.
std::string decode_text(std::string bytes, const std::string& file_name);
std::string read_text(const std::filesystem::path& path);

enum class MatrixKind { correlation, covariance };

/// A CSV file, with a row and a column for each name. Where the file's labels are these names,
/// they decide the order. A name may be empty.
Matrix read_matrix(const std::filesystem::path& path, const std::vector<std::string>& names,
                   MatrixKind kind);

/// A CSV file with a row for each observation and a column for each name, matched likewise.
Matrix read_samples(const std::filesystem::path& path, const std::vector<std::string>& names);

}  // namespace deak72::modern
