// A mixed-radix FFT that chooses its methods as FOURT does, so that their times can be compared. It
// is not FOURT: it has one dimension and one direction. Do not tune it towards FOURT's times.
#include <numbers>
#include <stdexcept>

#include "deak72/emulation/fft_check.hpp"
#include "deak72/emulation/fortran.hpp"

namespace deak72::emulation {
namespace {

using Number = Real<Cdc<Rounding::cdc>>;

constexpr std::size_t kPassAccount = 0;
constexpr std::size_t kSetUpAccount = 1;

struct Complex {
  Number re;
  Number im;
};

// The host does the integer work, so these charge for it: a load, the operation and a store.
int plus(int a, int b) {
  tick(Operation::integer, 3);
  return a + b;
}

int halved(int a) {
  tick(Operation::integer, 2);
  tick(Operation::shift);
  return a / 2;
}

/// The cost table has no 24-bit multiply or divide, so the 48-bit multiply stands in for both.
int multiplicative(int result) {
  tick(Operation::integer, 2);
  tick(Operation::long_multiply);
  return result;
}
int times(int a, int b) { return multiplicative(a * b); }
int over(int a, int b) { return multiplicative(a / b); }

bool below(int a, int b) {
  tick(Operation::integer, 2);
  tick(Operation::jump);
  return a < b;
}

bool divides(int divisor, int n) { return !below(times(over(n, divisor), divisor), n); }

/// Closes a pass of a DO loop with a step.
void advance(int& index, int step) {
  tick(Operation::loop_pass);
  index += step;
}

/// Assumed, like EXP: an odd polynomial, here Taylor's, good to 36 bits for |x| <= pi / 2.
Number sine(const Number& x) {
  tick(Operation::call);
  const Number z = x * x;
  auto series = z * (1.0 / 355687428096000) - 1.0 / 1307674368000;
  for (const double coefficient :
       {1.0 / 6227020800, -1.0 / 39916800, 1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6, 1.0}) {
    series = series * z + coefficient;
  }
  return series * x;
}

/// exp(-2 pi i j / n) - 1 for j < n. Without the 1, a small step keeps its digits.
Complex step_of(int j, int n) {
  const Account account(kSetUpAccount);
  const Number fraction = to_real<Number>(j) / to_real<Number>(n);
  const Number cos_half = sine((0.5 - fraction) * std::numbers::pi);
  const Number sin_half =
      sine((fraction > 0.5 ? 1.0 - fraction : fraction + 0.0) * std::numbers::pi);
  return {sin_half * sin_half * -2.0, sin_half * cos_half * -2.0};
}

/// The next twiddle factor comes from the last, since a sine for each would cost far more.
void turn(Complex& w, const Complex& step) {
  const Number re = w.re * step.re - w.im * step.im + w.re;
  w.im = w.re * step.im + w.im * step.re + w.im;
  w.re = re;
}

struct Factors {
  int power_of_two = 1;
  int odd_part = 1;
  bool lone_two = false;  ///< The factors of two do not pair off into fours.
  std::vector<int> odd_primes;
};

Factors factorise(int n) {
  const Account account(kSetUpAccount);
  tick(Operation::call);
  Factors factors;
  for (; divides(2, n); n = halved(n)) {
    factors.power_of_two = plus(factors.power_of_two, factors.power_of_two);
    factors.lone_two = plus(1, -static_cast<int>(factors.lone_two)) != 0;
  }
  factors.odd_part = n;
  for (int divisor = 3; !below(n, times(divisor, divisor)); advance(divisor, 2)) {
    for (; divides(divisor, n); n = over(n, divisor)) factors.odd_primes.push_back(divisor);
  }
  if (below(1, n)) factors.odd_primes.push_back(n);
  return factors;
}

/// Between passes the points are rows of equal width: row k holds term k of the transform of each
/// column. The passes add rows and narrow them until one column is left.
class Transform {
 public:
  explicit Transform(const std::vector<std::complex<double>>& points)
      : n_(static_cast<int>(points.size())), re_(n_), im_(n_), work_re_(n_), work_im_(n_) {
    for (int i = 1; i <= n_; ++i) {
      re_(i) = points[i - 1].real();
      im_(i) = points[i - 1].imag();
    }
  }

  void run() {
    const Factors factors = factorise(n_);
    width_ = factors.odd_part;
    reverse_bits();
    if (factors.lone_two) radix_two_pass();
    while (below(rows_, factors.power_of_two)) radix_four_pass();
    for (const int prime : factors.odd_primes) odd_pass(prime);
  }

  std::vector<std::complex<double>> points() const {
    std::vector<std::complex<double>> values(n_);
    for (int i = 1; i <= n_; ++i) values[i - 1] = {to_double(re_(i)), to_double(im_(i))};
    return values;
  }

 private:
  /// Exchanges whole rows, which lets the factors of two be done in place.
  void reverse_bits() {
    Number held;
    int mirror = 0;
    for (int row = 0; row < n_ - width_; advance(row, width_)) {
      if (below(row, mirror)) {
        const int distance = plus(mirror, -row);
        for (const int i : loop<Number>(row + 1, plus(row, width_))) {
          const int j = plus(i, distance);
          for (Array<Number>* part : {&re_, &im_}) {
            held = (*part)(i);
            (*part)(i) = (*part)(j);
            (*part)(j) = held;
          }
        }
      }
      int bit = halved(n_);
      for (; !below(mirror, bit); bit = halved(bit)) mirror = plus(mirror, -bit);
      mirror = plus(mirror, bit);
    }
  }

  void radix_two_pass() {
    for (int row = 0; row < n_; advance(row, 2 * width_)) {
      for (const int i : loop<Number>(row + 1, plus(row, width_))) {
        const int j = plus(i, width_);
        for (Array<Number>* part : {&re_, &im_}) {
          const Number difference = (*part)(i) - (*part)(j);
          (*part)(i) = (*part)(i) + (*part)(j);
          (*part)(j) = difference;
        }
      }
    }
    rows_ = 2;
  }

  Complex twiddled(int i, const Complex& w) const {
    return {w.re * re_(i) - w.im * im_(i), w.re * im_(i) + w.im * re_(i)};
  }

  void radix_four_pass() {
    const int quarter = times(rows_, width_);
    const int group = times(quarter, 4);
    const bool first = !below(1, rows_);
    rows_ = times(rows_, 4);
    const Complex step = first ? Complex{} : step_of(1, rows_);
    Complex w{1.0, 0.0};
    for (int row = 0; row < quarter; advance(row, width_)) {
      const Complex w2{w.re * w.re - w.im * w.im, w.re * w.im * 2.0};
      const Complex w3{w2.re * w.re - w2.im * w.im, w2.re * w.im + w2.im * w.re};
      for (const int column : loop<Number>(row + 1, plus(row, width_))) {
        for (int a = column; a <= n_; advance(a, group)) {
          const int b = plus(a, quarter);
          const int c = plus(b, quarter);
          const int d = plus(c, quarter);
          if (below(width_, quarter)) {
            // Bit reversal has exchanged the middle two.
            const Complex x2 = twiddled(b, w2);
            const Complex x1 = twiddled(c, w);
            const Complex x3 = twiddled(d, w3);
            finish({a, b, c, d}, {re_(a) + x2.re, im_(a) + x2.im}, {re_(a) - x2.re, im_(a) - x2.im},
                   {x1.re + x3.re, x1.im + x3.im}, {x1.im - x3.im, x3.re - x1.re});
          } else {
            finish({a, b, c, d}, {re_(a) + re_(b), im_(a) + im_(b)},
                   {re_(a) - re_(b), im_(a) - im_(b)}, {re_(c) + re_(d), im_(c) + im_(d)},
                   {im_(c) - im_(d), re_(d) - re_(c)});
          }
        }
      }
      turn(w, step);
    }
  }

  /// The second half of a radix-4 butterfly.
  void finish(const std::array<int, 4>& places, const Complex& even_sum,
              const Complex& even_difference, const Complex& odd_sum,
              const Complex& odd_difference) {
    const auto [a, b, c, d] = places;
    re_(a) = even_sum.re + odd_sum.re;
    im_(a) = even_sum.im + odd_sum.im;
    re_(b) = even_difference.re + odd_difference.re;
    im_(b) = even_difference.im + odd_difference.im;
    re_(c) = even_sum.re - odd_sum.re;
    im_(c) = even_sum.im - odd_sum.im;
    re_(d) = even_difference.re - odd_difference.re;
    im_(d) = even_difference.im - odd_difference.im;
  }

  /// Cuts each row into `prime` pieces and transforms across them, by way of the work arrays.
  void odd_pass(int prime) {
    const int piece = over(width_, prime);
    const int new_rows = times(rows_, prime);
    if (below(1, rows_)) twiddle_pieces(prime, piece, new_rows);

    const Complex step = step_of(1, prime);
    const int stride = over(n_, prime);
    Complex w{1.0, 0.0};
    for (int term = 0; 2 * term < n_; advance(term, stride)) {
      const Number twice_cosine = w.re + w.re;
      int place = 0;
      for (int row = 0; row < n_; advance(row, width_)) {
        for (const int first : loop<Number>(row + 1, plus(row, piece))) {
          place = plus(place, 1);
          const int last = plus(plus(first, width_), -piece);
          if (below(0, term)) {
            conjugate_terms({first, last, piece}, w, twice_cosine, plus(place, term),
                            plus(plus(place, n_), -term));
          } else {
            constant_term({first, last, piece}, place);
          }
        }
      }
      turn(w, step);
    }
    for (const int i : loop<Number>(1, n_)) {
      re_(i) = work_re_(i);
      im_(i) = work_im_(i);
    }
    rows_ = new_rows;
    width_ = piece;
  }

  void twiddle_pieces(int prime, int piece, int new_rows) {
    for (const int j : loop<Number>(1, prime - 1)) {
      const Complex step = step_of(j, new_rows);
      Complex w{step.re + 1.0, step.im};
      for (int start = plus(times(j, piece), width_); start < n_; advance(start, width_)) {
        for (const int i : loop<Number>(start + 1, plus(start, piece))) {
          const Number re = w.re * re_(i) - w.im * im_(i);
          im_(i) = w.re * im_(i) + w.im * re_(i);
          re_(i) = re;
        }
        turn(w, step);
      }
    }
  }

  /// The points of one short transform.
  struct Column {
    int first;
    int last;
    int step;
  };

  void constant_term(const Column& column, int place) {
    Complex sum;
    sum = {0.0, 0.0};
    for (int i = column.first; i <= column.last; advance(i, column.step)) {
      sum.re = sum.re + re_(i);
      sum.im = sum.im + im_(i);
    }
    work_re_(place) = sum.re;
    work_im_(place) = sum.im;
  }

  /// Goertzel's recurrence has real coefficients, so one sweep serves both w and its conjugate.
  void conjugate_terms(const Column& column, const Complex& w, const Number& twice_cosine,
                       int place, int conjugate_place) {
    Complex newer;
    Complex older;
    newer.re = re_(column.last);
    newer.im = im_(column.last);
    older = {0.0, 0.0};
    for (int i = plus(column.last, -column.step); i > column.first; advance(i, -column.step)) {
      const Complex next{twice_cosine * newer.re - older.re + re_(i),
                         twice_cosine * newer.im - older.im + im_(i)};
      older = newer;
      newer = next;
    }
    const Complex even{w.re * newer.re - older.re + re_(column.first),
                       w.re * newer.im - older.im + im_(column.first)};
    const Complex odd{w.im * newer.re, w.im * newer.im};
    work_re_(place) = even.re - odd.im;
    work_im_(place) = even.im + odd.re;
    work_re_(conjugate_place) = even.re + odd.im;
    work_im_(conjugate_place) = even.im - odd.re;
  }

  int n_;
  int rows_ = 1;
  int width_ = 0;
  Array<Number> re_;
  Array<Number> im_;
  Array<Number> work_re_;
  Array<Number> work_im_;
};

}  // namespace

FftRun emulated_fft(const std::vector<std::complex<double>>& points) {
  if (points.empty()) throw std::invalid_argument("an FFT needs at least one point");
  const Account account(kPassAccount);
  Transform transform(points);
  const Stopwatch stopwatch;
  transform.run();
  const Reading reading = stopwatch.elapsed();
  return {transform.points(), reading.total(), reading.by_routine[kSetUpAccount]};
}

}  // namespace deak72::emulation
