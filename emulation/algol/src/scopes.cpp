#include "scopes.hpp"

namespace deak72::algol {

Kind kind_of(std::optional<ValueType> type) {
  if (!type) return Kind::none;
  if (type == ValueType::boolean) return Kind::boolean;
  return type == ValueType::integer ? Kind::integer : Kind::real;
}

Kind formal_kind(const FormalParameter& formal) {
  switch (formal.specifier) {
    case Specifier::unspecified:
      return Kind::any;
    case Specifier::label:
    case Specifier::switch_list:
      return Kind::label;
    case Specifier::string:
      return Kind::string;
    case Specifier::array:
      return kind_of(formal.type.value_or(ValueType::real));
    default:
      return kind_of(formal.type);
  }
}

Frame::Frame(Program& program, Stack& stack, Frame* outer, const std::string& name, Kind kind)
    : procedure(stack.procedures.emplace_back()), program_(program) {
  procedure.number = static_cast<int>(stack.procedures.size()) - 1;
  procedure.kind = kind;
  procedure.routine = &program.routines.emplace_back();
  procedure.routine->name = name;
  if (outer != nullptr) {
    procedure.outer = &outer->procedure;
    procedure.routine->entry = -1;
  }
  top = add("top of stack", Kind::integer);
  result = add(name, kind);
}

Place* Frame::add(const std::string& name, Kind kind, int cells) {
  Place* place = &program_.places.emplace_back();
  place->name = name;
  // The program's own variables have fixed addresses on the machine too.
  if (procedure.outer != nullptr) place->frame = procedure.routine;
  offsets_.emplace_back(place, procedure.fresh_frame.size());
  procedure.fresh_frame.insert(procedure.fresh_frame.end(), cells, zero_of(kind));
  return place;
}

Place* Frame::temporary() {
  if (temporaries_in_use == temporaries_.size()) temporaries_.push_back(add("", Kind::integer));
  return temporaries_[temporaries_in_use++];
}

void Frame::lay_out() {
  procedure.frame = procedure.fresh_frame;
  const Extent& extent = program_.extents.emplace_back(Extent{procedure.frame, procedure.frame});
  for (const auto& [place, offset] : offsets_) place->point_at(&procedure.frame[offset], &extent);
}

Quantity& Scope::declare(const Identifier& identifier, Quantity quantity) {
  quantity.scope = this;
  if (quantity.frame == nullptr) quantity.frame = frame;
  const auto [entry, is_new] = quantities.emplace(identifier.name, quantity);
  if (!is_new) refuse(identifier.card, identifier.name + " is declared twice in one block");
  return entry->second;
}

const Quantity* Scope::find(const std::string& name) const {
  for (const Scope* scope = this; scope != nullptr; scope = scope->outer) {
    const auto entry = scope->quantities.find(name);
    if (entry != scope->quantities.end()) return &entry->second;
  }
  return nullptr;
}

bool Scope::lies_in(const Frame* other) const {
  return frame == other || (outer != nullptr && outer->lies_in(other));
}

}  // namespace deak72::algol
