#include "normal/sampling.hpp"

namespace deak72::modern {

Estimate sampled_probability(const Box& /*box*/, const Request& /*request*/) {
  throw InputError("more than three dependent variables are not supported");
}

}  // namespace deak72::modern
