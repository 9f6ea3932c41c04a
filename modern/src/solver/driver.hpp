#pragma once

#include "solver/master.hpp"

namespace deak72::modern {

/// `solve`, for a model whose nonlinear parts are known by their tangents.
Summary solve_with_tangents(const Model& model, const Options& options, const Tangents& tangents);

}  // namespace deak72::modern
