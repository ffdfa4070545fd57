// LSR as the authors' later code solves it: Techy and Woolsey's f(t1) is expanded in Chebyshev
// polynomials of degree 15 over two turns, and the expansion's roots are a matrix's eigenvalues.
// The expansion is only close to f, so two roots that nearly touch can come out as a complex pair,
// and are then missed (docs/paper-solvers.md).
#include <Eigen/Eigenvalues>
#include <cmath>

#include "solvers/angles.hpp"
#include "solvers/paper/word_search.hpp"

namespace trochoid::detail {
namespace {

constexpr int degree = 15;

using Series = Eigen::Matrix<double, degree + 1, 1>;
using Colleague = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, degree, degree>;

double node_angle(int node) { return pi * (node + 0.5) / (degree + 1); }

// [-1, 1] stands for two turns.
double first_arc_at(double x) { return two_pi * (1 + x); }

Series expansion(const WordSearch& search, double net_turn) {
  static const Eigen::Matrix<double, degree + 1, degree + 1> cosine_transform = [] {
    Eigen::Matrix<double, degree + 1, degree + 1> matrix;
    for (int order = 0; order <= degree; ++order) {
      for (int node = 0; node <= degree; ++node)
        matrix(order, node) =
            (order == 0 ? 1 : 2) * std::cos(order * node_angle(node)) / (degree + 1);
    }
    return matrix;
  }();
  Series values;
  for (int node = 0; node <= degree; ++node)
    values[node] = misalignment(search, net_turn, first_arc_at(std::cos(node_angle(node)))).value;
  return cosine_transform * values;
}

// Multiplication by x, modulo the series. Its eigenvalues are the series' roots.
Colleague colleague_of(const Series& series) {
  // A symmetric problem has no odd terms, and a leading term of rounding error would swamp the
  // rest.
  int size = degree;
  while (size > 2 && std::abs(series[size]) <= 1e-10 * series.cwiseAbs().maxCoeff()) --size;
  Colleague matrix = Colleague::Zero(size, size);
  matrix.diagonal(1).setConstant(0.5);
  matrix.diagonal(-1).setConstant(0.5);
  matrix(1, 0) = 1;
  matrix.col(size - 1) -= series.head(size) / (2 * series[size]);
  return matrix;
}

}  // namespace

void solve_by_chebyshev(const WordSearch& search) {
  // Only these two of the paper's six values of k leave both arcs under a whole turn.
  for (const double net_turn : {search.left_turn, search.left_turn - two_pi}) {
    const Colleague matrix = colleague_of(expansion(search, net_turn));
    if (!matrix.allFinite()) continue;
    const Eigen::EigenSolver<Colleague> roots(matrix, false);
    if (roots.info() != Eigen::Success) continue;
    for (const auto& root : roots.eigenvalues()) {
      // A root is good to a few digits only, so it may lie just outside, and needs polishing.
      if (root.imag() == 0 && std::abs(root.real()) <= 1.01)
        propose_root_near(search, net_turn, first_arc_at(root.real()));
    }
  }
}

}  // namespace trochoid::detail
