// The Lagrange multiplier of z(x) >= z_p, which is the derivative of the least cost by z_p. Divided
// by phi(z_p) it is the marginal cost of p.
#pragma once

#include "solver/search.hpp"

namespace deak72::modern {

struct Multiplier {
  /// Toward an LP's dual value. It weights the proximal term of the next LP, and so feeds back into
  /// itself: one move is therefore limited.
  void move_toward(double dual);

  /// A closed gap does not fix it: near the highest z that can be reached, it changes manifold
  /// between plans of nearly one cost. So proximal steps go on from the plan until it rests,
  /// and until the gap, or what a step can still gain, is small.
  void settle(Search& search, const Trial& centre, const Vector& plan, double gap);

  /// The least cost is convex in z, so a trial point above z_p caps its derivative, and one below
  /// gives it a floor. `bound` is the least cost at a level up to `relaxation` below z_p.
  void keep_between_secants(const Search& search, double bound, double relaxation);

  double value = 0;
  bool is_rough = false;  ///< It did not come to rest.
};

}  // namespace deak72::modern
