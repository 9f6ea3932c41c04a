// Appends instructions to a program, and fills in where jumps go once that is known.
#pragma once

#include "processor/program.hpp"

namespace deak72::processor {

class Assembler {
 public:
  enum class Label : std::size_t {};

  explicit Assembler(Program& program) : program_(program) {}

  /// The instructions that follow are blamed on this card.
  void start(const Card* card) { card_ = card; }
  /// They are a part of this routine.
  void enter(Routine* routine) { routine_ = routine; }

  int next_address() const { return static_cast<int>(program_.code.size()); }

  void emit(Op op, Type type = Type::integer, Operand operand = {}, int number = 0) {
    program_.code.push_back({.op = op,
                             .type = type,
                             .number = number,
                             .operand = operand,
                             .card = card_,
                             .routine = routine_});
  }

  /// An instruction whose details are an entry of one of the program's tables.
  template <class Entry>
  void emit(Op op, Type type, Operand operand, std::vector<Entry>& table, Entry entry) {
    emit(op, type, operand, static_cast<int>(table.size()));
    table.push_back(std::move(entry));
  }

  /// The service jumps, when it says so, to the label that aim_at() then gives.
  void serve(std::string name, std::function<bool(Runtime&)> run) {
    emit(Op::service, Type::integer, {}, program_.services,
         Service{std::move(name), std::move(run)});
  }

  /// Makes the last instruction jump to the label.
  void aim_at(Label label) { jumps_.emplace_back(next_address() - 1, label); }
  void jump(Op op, Label label, int number = 0) {
    emit(op, Type::integer, {}, number);
    aim_at(label);
  }

  Label new_label() {
    addresses_.push_back(0);
    return Label{addresses_.size() - 1};
  }
  void mark(Label label) { address_of(label) = next_address(); }

  void finish() {
    for (const auto& [address, label] : jumps_) program_.code[address].target = address_of(label);
  }

 private:
  int& address_of(Label label) { return addresses_[static_cast<std::size_t>(label)]; }

  Program& program_;
  const Card* card_ = nullptr;
  Routine* routine_ = nullptr;
  std::vector<int> addresses_;
  std::vector<std::pair<int, Label>> jumps_;
};

}  // namespace deak72::processor
