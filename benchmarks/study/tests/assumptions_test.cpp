#include <doctest/doctest.h>

#include "lab/reconstructions.hpp"

namespace deak72::benchmarks {

TEST_CASE("a numeric assumption takes any value in its range") {
  const Assumed assumed = Assumed().with_each(
      {"theta=2.5", "cutoff=3.5", "margin=0", "skip-i1=1", "sampling=100,400,1600",
       "meaning-of-error=relative-1.5-sigma", "generated-model=r--0.1", "word-length=24"});
  const legacy::Options options = assumed.options(legacy::Program::fortran);
  CHECK(options.choices.theta == 2.5);
  CHECK(options.variant.a == 3.5);
  CHECK(options.choices.margin == 0);
  CHECK(options.choices.skip_i1 == 1);
  CHECK(options.choices.points == std::array{100, 400, 1600});
  CHECK(assumed.meaning().id() == "relative-1.5-sigma");
  CHECK(assumed.generated_model().generated_r == -0.1);
  CHECK(assumed.word_length() == 24);
}

TEST_CASE("a value that an assumption cannot take is refused by name") {
  for (const char* change : {"theta",
                             "theta=",
                             "theta=0",
                             "theta=nan",
                             "theta=inf",
                             "theta=1,5",
                             "theta=5x",
                             "margin=1",
                             "cutoff=-1",
                             "skip-i1=0",
                             "start=3",
                             "start=3,3,",
                             "start=1,1",
                             "start=2,1,2,1",
                             "sampling=1,2",
                             "sampling=1.5,2,3",
                             "meaning-of-error=absolute-sigma",
                             "generated-model=r-1",
                             "word-length=25",
                             "form=2",
                             "thetas=5"}) {
    CHECK_THROWS_WITH_AS(Assumed().with(change), doctest::Contains(change), std::invalid_argument);
  }
}

TEST_CASE("one start serves the second table only if it is safe enough for it") {
  CHECK(Assumed().with("start=4,2").start().at(0.95) == modern::Vector{4, 2});
  const Start near_the_edge = Assumed().with("start=2.05,1.05").start();
  CHECK(near_the_edge.at(0.8) == modern::Vector{2.05, 1.05});
  CHECK(near_the_edge.at(0.95) == kPaperStart);
  CHECK(Assumed().with("start=2,1,2.3,1").start().at(0.95) == modern::Vector{2.3, 1});
}

TEST_CASE("a user gives an assumption one value, and the study may replace it") {
  const auto flags_of = [](const std::vector<std::string>& changes) {
    return Assumed().with_each(changes).flags();
  };
  CHECK_THROWS_AS(flags_of({"theta=5", "cutoff=4", "theta=2"}), std::invalid_argument);
  CHECK_THROWS_AS(flags_of({"skip-i1=0.1", "skip-i1=0.2"}), std::invalid_argument);
  CHECK_THROWS_AS(flags_of({"algol-search=plain", "algol-search=one-step-back"}),
                  std::invalid_argument);
  CHECK(flags_of({"theta=5", "theta=5.0"}) == " --theta 5");
  CHECK(flags_of({"skip-i1=0.1", "skip-i1=running"}) == " --skip-i1 0.1 --running-i1");
  CHECK(Assumed().with("theta=2").with("theta=5").routine().choices.theta == 5);
}

TEST_CASE("a user's change replaces a reconstruction's own, and its label says so") {
  const auto labels_of = [](const std::vector<std::string>& changes) {
    const auto [first, second] = reconstructions(changes);
    return first.label + "; " + second.label;
  };
  CHECK(labels_of({}) == "described; fitted");
  CHECK(labels_of({"reconstruction=described"}) == "described; fitted");
  CHECK(labels_of({"start=edge"}) == "described, changed; fitted");
  CHECK(labels_of({"theta=5"}) == "described, changed; fitted, changed");
  CHECK(labels_of({"reconstruction=fitted"}) == "fitted; fitted");
  CHECK(labels_of(kFittedChanges) == "fitted; fitted");
  CHECK(labels_of({"start=near", "reconstruction=fitted"}) == "fitted, changed; fitted, changed");
  CHECK_THROWS_AS(labels_of({"reconstruction=fitted", "reconstruction=described"}),
                  std::invalid_argument);

  const Assumed with_points = reconstructions({"sampling=100,400,1600"})[1].assumed;
  CHECK_FALSE(with_points.options(legacy::Program::algol).choices.sample_until_bound);
  CHECK(with_points.meaning().sigmas == 1);
  CHECK(reconstructions()[1].assumed.meaning().sigmas == 2);
  CHECK(reconstructions({"misprint=as-printed"})[1].assumed.start().first_table == kPaperStart);
}

}  // namespace deak72::benchmarks
