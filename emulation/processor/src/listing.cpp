#include "processor/listing.hpp"

#include <fmt/format.h>

#include <utility>

#include "processor/accounts.hpp"

namespace deak72::processor {
namespace {

// In the order of Op.
constexpr std::array kOpNames{
    "load",   "store",      "exchange", "add",       "subtract",  "multiply", "divide",  "compare",
    "sign",   "complement", "convert",  "intrinsic", "subscript", "jump",     "jump if", "select",
    "choice", "loop",       "call",     "return",    "service",   "system",   "stop"};
static_assert(kOpNames.size() == static_cast<std::size_t>(Op::stop) + 1);

class Lister {
 public:
  explicit Lister(const Program& program) : program_(program) {}

  std::vector<std::string> lines() {
    constexpr std::string_view kRow = "{:>7}  {:<11}{:<17}{:<28} {:>12}";
    std::vector<std::string> lines{
        fmt::format(kRow, "address", "operation", "type", "operand", "microseconds")};
    const Card* card = nullptr;
    for (const Instruction& instruction : program_.code) {
      if (std::exchange(card, instruction.card) != instruction.card) {
        lines.emplace_back();
        lines.push_back(fmt::format("{}:{}: {}", card->file, card->line, card->text));
      }
      lines.push_back(fmt::format(kRow, &instruction - program_.code.data(),
                                  kOpNames[static_cast<std::size_t>(instruction.op)],
                                  instruction.op <= Op::subscript ? name_of(instruction.type) : "",
                                  details(instruction), time_of(instruction)));
    }
    return lines;
  }

 private:
  /// The library's routines take a time that depends on their arguments.
  std::string time_of(const Instruction& instruction) const {
    emulation::Tally cost = cost_of(instruction, program_);
    if (instruction.op == Op::call) {
      const Routine* routine = program_.calls[instruction.number].routine;
      if (routine == nullptr || routine->library != nullptr) return "varies";
      ++cost.counts[static_cast<std::size_t>(emulation::Operation::call)];
    }
    return fmt::format("{:.2f}", emulation::seconds(cost).central * 1e6);
  }

  std::string text_of(const Operand& operand, Type type = Type::integer) {
    const Place* place = operand.base;
    if (place == nullptr) return "";
    if (!place->name.empty()) return place->name;
    if (place->extent->kind != Extent::Kind::constant) {
      return fmt::format("t{}", temporaries_.emplace(place, temporaries_.size() + 1).first->second);
    }
    const Cell cell = *place->cell;
    if (type == Type::logical && cell.has_integer())
      return cell.integer() != 0 ? ".TRUE." : ".FALSE.";
    if (cell.has_integer()) return std::to_string(cell.integer());
    if (!cell.has_real()) {
      std::string text;
      for (const Cell part : place->extent->own) text += unpack(part, type);
      return "'" + text + "'";
    }
    if (type != Type::complex) return fmt::format("{:.11g}", cell.real());
    return fmt::format("({:.11g}, {:.11g})", cell.real(), place->cell[1].real());
  }

  std::string element_text(const Subscripts& subscripts) {
    if (subscripts.find) return subscripts.element->name;
    std::vector<std::string> indices;
    for (const Subscripts::Index& index : std::span(subscripts.indices).first(subscripts.rank)) {
      indices.push_back(text_of(index.variable) +
                        (index.shift == -1 ? "" : fmt::format("{:+}", index.shift + 1)));
    }
    return fmt::format("{}({})", subscripts.array->name, fmt::join(indices, ","));
  }

  std::string call_text(const Call& call, const std::string& dummy) {
    std::vector<std::string> arguments;
    arguments.reserve(call.arguments.size());
    for (const Argument& argument : call.arguments)
      arguments.push_back(text_of(argument.place, argument.type));
    return fmt::format("{}({})", call.routine != nullptr ? call.routine->name : dummy,
                       fmt::join(arguments, ","));
  }

  std::string details(const Instruction& instruction) {
    // By the set of Signs.
    constexpr std::array kRelations{"never", "< 0",   "= 0",  "<= 0",
                                    "> 0",   "not 0", ">= 0", "always"};
    const std::string operand = text_of(instruction.operand, instruction.type);
    const std::string target =
        instruction.target < 0 ? "" : fmt::format("to {}", instruction.target);
    const int number = instruction.number;
    switch (instruction.op) {
      case Op::convert:
        return fmt::format("to {}", name_of(static_cast<Type>(number)));
      case Op::intrinsic:
        return fmt::format("{} {}", program_.intrinsics[number]->name, operand);
      case Op::subscript:
        return element_text(program_.subscripts[number]);
      case Op::jump_if:
        return fmt::format("{} {}", kRelations.at(number), target);
      case Op::choice:
        return fmt::format("{} {}", number, target);
      case Op::loop:
        return fmt::format("{} until {} by {} {}", operand, text_of(program_.loops[number].last),
                           text_of(program_.loops[number].step), target);
      case Op::call:
        return call_text(program_.calls[number], operand);
      case Op::service:
        return fmt::format("{} {}", program_.services[number].name, target);
      case Op::system:
        return program_.system_calls[number].name;
      default:
        return operand + target;
    }
  }

  const Program& program_;
  std::map<const Place*, std::size_t> temporaries_;
};

}  // namespace

std::vector<std::string> listing_of(const Program& program) { return Lister(program).lines(); }

}  // namespace deak72::processor
